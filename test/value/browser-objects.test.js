// On jsdom and Node's own classes. test/runtimes/chromium.js has real Chromium, with React.
import axios from "axios";
import { consoleFactory, Loggers } from "ignite-logging";
import { setUpLogging } from "ignite-logging/setup";
import { MemoryLoggerFactory } from "ignite-logging/testing";
import { JSDOM } from "jsdom";
import { createElement, Fragment, memo } from "react";
import { expect, test } from "vitest";
import { inMemory } from "../support/backends.js";

function written(value) {
  const { log, records } = inMemory();
  log.info("{}", value, { deep: [{ value }] });
  return [records[0].fields.deep[0].value, records[0].message];
}

const { window } = new JSDOM(
  '<form id="pay"><input id="pin" name="pin" value="1234"><a href="/?t=1234">1234</a></form>',
);
const { document } = window;

test.for([
  ["[Element input#pin]", document.querySelector("input")],
  ["[Element a]", document.querySelector("a")],
  ["[Text]", document.querySelector("a").firstChild],
  ["[Document]", document],
  ["[Window]", window],
])("%s shows nothing that hangs on it", ([marker, node]) => {
  node.state = { pin: "1234" };
  expect(written(node)).toEqual([marker, marker]);
});

test("an element's own toJSON is followed", () => {
  const element = Object.assign(document.createElement("x-cart"), { toJSON: () => ({ items: 2 }) });
  expect(written(element)[0]).toEqual({ items: 2 });
});

test.for([
  ["Node's", globalThis],
  ["jsdom's", window],
])("%s forms and files show no content", ([, { FormData, File, Blob }]) => {
  const file = new File(["1234"], "me.png", { type: "image/png" });
  const form = new FormData();
  for (const [name, value] of [
    ["pin", "1234"],
    ["pin", "5678"],
    ["photo", file],
  ])
    form.append(name, value);
  expect([form, file, new Blob(["1234"])].map((value) => written(value)[1])).toEqual([
    "[FormData(pin, photo)]",
    '{"name":"me.png","type":"image/png","size":4}',
    '{"type":"","size":4}',
  ]);
});

test("redaction takes no name in a form for a secret", () => {
  const output = new MemoryLoggerFactory();
  const form = new FormData();
  for (const name of ["password", "confirm", "token", "email"]) form.append(name, "1234");
  setUpLogging({ output });
  Loggers.forName("a").info("Sent [form={}]", form);
  expect(output.records[0].message).toBe("Sent [form=[FormData(password, confirm, token, email)]]");
});

test("axios's form on Node is a stream, and stays a marker", () => {
  expect(written(axios.toFormData({ pin: "1234" }))[0]).toBe("[FormData]");
});

test.for(["File", "Window", "Ast", "ParseError"])(
  "an object that is only tagged %s keeps its data",
  (tag) => {
    class Own {
      from = 1;
      [Symbol.toStringTag] = tag;
      cloneNode() {}
    }
    expect(written(new Own())[0]).toEqual({ from: 1 });
  },
);

test("a file keeps the properties that were added to it", () => {
  const file = Object.assign(new File(["abc"], "a.png"), { uploadId: 7 });
  expect(written(file)[0]).toEqual({ name: "a.png", type: "", size: 3, uploadId: 7 });
});

const Login = () => null;

test.for([
  ["[JSX input]", "input"],
  ["[JSX Login]", Login],
  ["[JSX Remembered]", Object.assign(memo(Login), { displayName: "Remembered" })],
  ["[JSX]", Fragment],
])("%s shows none of its props", ([marker, type]) => {
  const element = createElement(type, null, "1234");
  expect(written(element)).toEqual([marker, marker]);

  const { log, records } = inMemory();
  log.info("Rendered", { title: "Pay", children: [element] });
  log.info("Rendered", element);
  expect(records.map(({ fields }) => fields)).toEqual([
    { title: "Pay", children: [marker] },
    { args: [marker] },
  ]);
});

test("in a line of JSON too, an element of plain data is a marker, and other props are kept", () => {
  const lines = [];
  const destination = { write: (line) => lines.push(JSON.parse(line)) };
  const log = Loggers.forName("a", consoleFactory({ format: "json", destination }));
  const props = { value: "1234" };
  log.info("Seen", { node: { __v_isVNode: true, type: "input", props } });
  log.info("Seen", { node: { type: "input", props } });
  expect(lines.map(({ node }) => node)).toEqual(["[JSX input]", { type: "input", props }]);
});

test("a keyboard's event names no key, and a socket's keeps its code", () => {
  const pressed = new window.KeyboardEvent("keydown", { key: "p", code: "KeyP" });
  expect(written(pressed)[0]).toMatchObject({ type: "keydown" });
  expect(written(pressed)[1]).not.toMatch(/KeyP|"p"/);
  const closed = new window.CloseEvent("close", { code: 1006 });
  expect(written(closed)[0]).toMatchObject({ type: "close", code: 1006 });
});
