// Makes the ES module's declarations and the CommonJS ones work as one, in a program that has both.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const dist = new URL("../dist/", import.meta.url);
const read = (name) => readFileSync(new URL(name, dist), "utf8");
const write = (name, text) => writeFileSync(new URL(name, dist), text);
const declarations = readdirSync(dist).filter((name) => /\.d\.c?ts$/.test(name));

/** A class with `#private` is assignable only to itself. At run time both builds take either's. */
function dropPrivateMarks() {
  for (const name of declarations) write(name, read(name).replace(/^ *#private;\r?\n/gm, ""));
}

/**
 * A chunk exports its types in a list, under short names. Before 5.5, TypeScript then misses that
 * an entry point has them too, and cannot name them in a user's declarations.
 */
function exportInPlace() {
  for (const file of declarations.filter((name) => /-[\w-]{8}\.d\.c?ts$/.test(name))) {
    const names = read(file).match(/(?<=^export .*)\b\w+(?= as )/gm);
    const declaration = `^(?=(?:declare \\w+|interface|type) (?:${names.join("|")})\\b)`;
    write(file, read(file).replace(new RegExp(declaration, "gm"), "export "));
  }
}

const SHARED = "shared.d.cts";

/** Moves a declaration, with its comment, out of both builds into the shared file, and returns it. */
function share(name, pattern) {
  const commented = new RegExp(`^/\\*\\*(?:(?!\\*/).)*\\*/\\s*${pattern.source}`, "ms");
  const homes = declarations.filter((file) => commented.test(read(file)));
  const declaration = commented.exec(read(homes[0]))[0].replace(pattern, "export $&");
  for (const file of homes)
    write(file, read(file).replace(commented, `import { ${name} } from "./shared.cjs";`));
  write(SHARED, `${read(SHARED)}${declaration}\n`);
  return declaration;
}

/**
 * Gives each main entry point a `LogFields` of its own for users to add to, which the shared one
 * extends. Had both re-exported that one, the compiler would keep only one's additions.
 */
function addOwnLogFields(declaration) {
  for (const file of ["index.d.ts", "index.d.cts"]) {
    write(
      file,
      `${read(file).replace(/\w+ as LogFields,?/, "")}
${declaration}
type OwnLogFields = LogFields;
declare module "./shared.cjs" {
    interface LogFields extends OwnLogFields {}
}
`,
    );
  }
}

dropPrivateMarks();
write(SHARED, "");
share("LOG_VALUE", /declare const LOG_VALUE: unique symbol;/);
addOwnLogFields(share("LogFields", /interface LogFields \{\s*\}/));
exportInPlace();
