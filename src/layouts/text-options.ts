import { checkOptions, expectThat } from "../checks.js";
import type { Layout } from "../contract.js";
import { textLineLayout } from "./text.js";

/** How `textLayout` writes the start of a line. */
export interface TextLayoutOptions {
  /** The machine's time with its offset, instead of UTC. */
  localTime?: boolean;
  /** Colours the level. Off by default, as a layout does not know where its lines go. */
  colour?: boolean;
}

function showLocalTime(time: number): string {
  const offset = -Math.round(new Date(time).getTimezoneOffset());
  const clock = (ms: number) => new Date(ms).toISOString().slice(0, -1);
  const hoursAndMinutes = clock(Math.abs(offset) * 60_000).slice(11, 16);
  return clock(time + offset * 60_000) + (offset < 0 ? "-" : "+") + hoursAndMinutes;
}

/** The console's own text layout, with options. */
export function textLayout(options: TextLayoutOptions = {}): Layout {
  checkOptions(options, ["localTime", "colour"]);
  const { localTime = false, colour = false } = options;
  expectThat(typeof localTime === "boolean", "localTime as a boolean", localTime);
  expectThat(typeof colour === "boolean", "colour as a boolean", colour);
  return textLineLayout(colour, localTime ? showLocalTime : undefined);
}
