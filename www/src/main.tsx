import "./styles/tokens.css";
import "./styles/base.css";

import { render } from "preact";

import { App } from "./app/app";
import { missingFeature } from "./app/support";
import { RunEnded } from "./engine";
import { keepForOffline } from "./sharing/offline";
import { openFirstWork } from "./sharing/startup";

async function start(root: HTMLElement): Promise<void> {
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
  await openFirstWork();
  render(<App />, root);
  keepForOffline();
}

start(document.getElementById("root") as HTMLElement);
