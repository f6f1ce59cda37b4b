import { limitText, MAX_TEXT, MAX_VALUES, SHORT_TEXT } from "./limits.js";

/** Past `MAX_VALUES`, a list or object with this many members is the one that is too large. */
const MANY_MEMBERS = 2500;
/** What a list or object keeps even when its share of the reserve is gone. */
const FEW_MEMBERS = 100;

/** Without this, 10,000 references to one long string would make a record of gigabytes. */
const TEXT_IN_ALL = 4 * MAX_TEXT;
/** Text up to this length, such as a stack, may overdraw that total by `MAX_TEXT`. */
const MEDIUM_TEXT = 8192;
const MIN_CUT_TEXT = 32;

/**
 * How much may still be copied. Behind `MAX_VALUES` lies a reserve of as many again. A value gets
 * only part of what its parent has left of that, so one that is cut leaves room for its siblings.
 */
export class Budget {
  used = 0;
  /** The count at which the value being copied has used up its share. */
  shareEnd = 2 * MAX_VALUES;
  textLeft = TEXT_IN_ALL;

  /** Gives a member two thirds of the current share. The caller restores `shareEnd` afterwards. */
  narrowShare(): void {
    this.shareEnd -= ((this.shareEnd - Math.max(this.used, MAX_VALUES)) / 3) | 0;
  }

  /** Counts the member at this index of a list or object, and tells whether it is cut off. */
  refuses(index: number): boolean {
    return (
      this.used++ >= MAX_VALUES && index >= (this.used > this.shareEnd ? FEW_MEMBERS : MANY_MEMBERS)
    );
  }

  /** The longest text that would be kept whole now. */
  get room(): number {
    const least = this.textLeft > -MAX_TEXT ? MEDIUM_TEXT : MIN_CUT_TEXT;
    return Math.min(MAX_TEXT, Math.max(this.textLeft, least));
  }

  /** Counts a text, and returns what is kept of it. */
  text(text: string): string {
    let kept: string;
    if (text.length <= SHORT_TEXT) kept = text.toWellFormed?.() ?? text;
    else {
      const room = this.room;
      // Long text takes nothing of the overdraft.
      kept = limitText(text, text.length > room && this.textLeft < room ? MIN_CUT_TEXT : room);
    }
    this.textLeft -= kept.length;
    return kept;
  }
}
