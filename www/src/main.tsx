import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/layout.css";

import { render } from "preact";

import { App } from "./app/app";
import { missingFeature } from "./app/support";
import { RunEnded } from "./engine";
import { start, startEmbedded } from "./sharing/startup";
import { browserStore, NO_STORE } from "./sharing/store";
import { install } from "./state";
import { Display } from "./state/display";
import { Page } from "./state/page";

async function main(root: HTMLElement): Promise<void> {
  const missing = missingFeature();
  if (missing) {
    const message = (
      <p class="unsupported" role="alert">
        Fondant needs {missing}, which this browser lacks or has turned off. It works in current
        versions of Chrome, Edge, Firefox and Safari.
      </p>
    );
    return render(message, root);
  }
  // A question to a run that has been replaced has no answer, and needs none.
  addEventListener("unhandledrejection", (event) => {
    if (event.reason instanceof RunEnded) event.preventDefault();
  });
  const display = new Display();
  const store = display.embedded.peek() ? NO_STORE : browserStore();
  const page = new Page(store, display.memoryLimit);
  install({ page, display });
  await (store === NO_STORE ? startEmbedded(page) : start(page, store));
  render(<App />, root);
}

main(document.getElementById("root") as HTMLElement);
