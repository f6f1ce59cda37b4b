// A class with `#private` in its declaration is assignable only to itself, so an instance from the
// ES module's types would not fit the CommonJS ones. At run time both builds take either.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const dist = new URL("../dist/", import.meta.url);
for (const name of readdirSync(dist).filter((file) => /\.d\.c?ts$/.test(file))) {
  const file = new URL(name, dist);
  writeFileSync(file, readFileSync(file, "utf8").replace(/^ *#private;\r?\n/gm, ""));
}
