// A page that React renders, with a form that chromium.js fills in and submits.
import { consoleFactory, Loggers, withRedaction } from "ignite-logging";
import { createElement as h, useState } from "react";
import { createRoot } from "react-dom/client";

const LOG = Loggers.forName("page");
/** Those of a component, as they were after the user had typed. */
let filledProps;

function submit(event) {
  event.preventDefault();
  const form = event.target;
  const [input] = form;
  LOG.info("Sent {} by {}", input, form.querySelector("a"));
  LOG.info("Nodes", { deep: [{ form }], text: form.lastChild, all: form.children, window });
  LOG.info("Data", { data: new FormData(form), files: form.photo.files, blob: new Blob(["abc"]) });
  LOG.info("Event [event={}]", event);
  LOG.info("Props", filledProps);
  LOG.warn("At 100%d of %c /caf%c3%a9 %% {}", { open: [1] }, { zone: "a" });
  LOG.info("Plain 100%");

  const hiding = Loggers.forName("page", withRedaction(consoleFactory(), ["pin"]));
  hiding.info("Paid {} [pin={}]", { pin: "s3cret" }, "s3cret", { card: { pin: "s3cret" } });
  const terse = Loggers.forName("page", consoleFactory({ format: ({ message }) => message }));
  terse.info("Terse", { pin: "s3cret" });

  new Worker(new URL("./page-worker.js", import.meta.url), { type: "module" });
}

function Field(props) {
  if (props.isFilled) filledProps = props;
  return props.children;
}

function SignUp() {
  const [state, setState] = useState({ email: "", token: "s3cret" });
  const onChange = ({ target }) => setState({ ...state, email: target.value });
  return h(
    "form",
    { id: "sign-up", onSubmit: submit },
    h(
      Field,
      { isFilled: !!state.email },
      h("input", { id: "email", name: "id", value: state.email, onChange }),
    ),
    h("input", { type: "file", name: "photo" }),
    h("a", { href: `/reset?token=${state.token}` }, "Reset"),
    state.email,
    state.token,
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(h(SignUp));
