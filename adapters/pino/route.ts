// How far the adapter may reach into a logger. docs/development.md has the table of routes.
import type { Logger } from "pino";
import {
  expectThat,
  leaveValuesOutOfReports,
  matchLevelNames,
  type OutputSettings,
} from "../../src/adapter-kit.js";
import { checkedInternals, type Internals } from "./internals.js";
import { ownMethodTest } from "./level-methods.js";
import { privateViews } from "./private-view.js";
import { publicViews } from "./public-view.js";
import type { Standards } from "./standard-functions.js";
import type { PinoView } from "./view.js";
import { wrappedView } from "./wrapped-view.js";
import { isPlainPino } from "./wrapping.js";

interface AnyRoute {
  /** pino's name for each of our levels, by rank. */
  readonly levelNames: readonly string[];
  /** The logger's destination, if it can be found. */
  readonly stream: object | undefined;
}

/** The route to a logger that is plainly pino's own, from which the adapter may derive others. */
export interface PlainRoute extends AnyRoute {
  readonly isWrapped: false;
  currentSettings(): PinoView;
  isOwnMethod(method: unknown): boolean;
}

/** The route to any other, which is only read, and called through its level methods. */
interface WrappedRoute extends AnyRoute {
  readonly isWrapped: true;
  currentSettings(): OutputSettings;
}

export type Route = PlainRoute | WrappedRoute;

/** What a logger shares with its children, so that the trial is made once. */
interface Family {
  levelNames: string[];
  internals: Internals | undefined;
  viewOf(logger: Logger): PinoView;
  isOwnMethod(method: unknown): boolean;
}

/** The views differ by whether the installed pino was at hand to compare with. */
const FAMILIES = { compared: new WeakMap<object, Family>(), alone: new WeakMap<object, Family>() };

function levelNamesOf(logger: Logger): string[] {
  expectThat(!(Number.parseInt(logger.version, 10) < 8), "pino 8 or later", logger.version);
  return matchLevelNames(logger.levels.values, "pino");
}

function familyOf(logger: Logger, standards: Standards): Family {
  const families = standards ? FAMILIES.compared : FAMILIES.alone;
  let family = families.get(logger.levels);
  if (!family) {
    const levelNames = levelNamesOf(logger);
    const internals = checkedInternals(logger, levelNames[0] as string);
    const viewOf = internals
      ? privateViews(logger, internals, levelNames, standards)
      : publicViews(logger, levelNames, standards);
    family = { levelNames, internals, viewOf, isOwnMethod: ownMethodTest(logger, levelNames) };
    families.set(logger.levels, family);
  }
  return family;
}

function plainRoute(logger: Logger, standards: Standards): PlainRoute {
  const { levelNames, internals, viewOf, isOwnMethod } = familyOf(logger, standards);
  let view = viewOf(logger);
  if (view.censor || view.serializers.size || !view.areRulesKnown) leaveValuesOutOfReports();
  function currentSettings(): PinoView {
    if (!view.isCurrent()) view = viewOf(logger);
    return view;
  }
  const stream = internals?.get(logger, "stream");
  return { isWrapped: false, levelNames, stream, currentSettings, isOwnMethod };
}

function wrappedRoute(logger: Logger, standards: Standards): WrappedRoute {
  // There is no telling what the wrapper hides.
  leaveValuesOutOfReports();
  const levelNames = levelNamesOf(logger);
  return { isWrapped: true, levelNames, ...wrappedView(logger, levelNames, standards) };
}

export const routeTo = (logger: Logger, standards: Standards): Route =>
  isPlainPino(logger) ? plainRoute(logger, standards) : wrappedRoute(logger, standards);
