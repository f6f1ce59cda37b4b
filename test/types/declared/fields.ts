// A team's declaration. It holds for a whole program, so this folder is compiled apart.
import "ignite-logging";

declare module "ignite-logging" {
  interface LogFields {
    userId?: string;
    Id?: boolean;
    ssn?: never;
    status?: "paid" | "open";
    attempt: number;
    tags?: string[];
    buyer?: { tier: "gold" | "plain"; roles?: string[] };
    "http.method"?: string;
    name?: number;
    payload?: unknown;
  }
}
