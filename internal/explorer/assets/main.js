import { connectBar } from "./bar.js";
import { connectEditor } from "./editor.js";
import { Session } from "./session.js";

const session = new Session();
connectBar(session);
connectEditor(session, document.getElementById("editor"));
