// The query editor.
import { completer } from "./completion.js";
import * as cm from "./vendor/codemirror.js";

/** `run` is called on Ctrl-Enter. Tab leaves the editor, as it does any field. */
export function createEditor({ text = "", label, hint = "", run, ...completion }) {
  const view = new cm.EditorView({
    doc: text,
    extensions: [
      cm.keymap.of([
        { key: "Mod-Enter", run: () => (run(), true) },
        ...cm.closeBracketsKeymap,
        ...cm.defaultKeymap,
        ...cm.historyKeymap,
      ]),
      cm.history(),
      cm.bracketMatching(),
      cm.closeBrackets(),
      cm.autocompletion({ override: [completer(completion)], icons: false }),
      cm.StreamLanguage.define(cm.xQuery),
      cm.syntaxHighlighting(cm.classHighlighter),
      cm.placeholder(hint),
      cm.EditorView.lineWrapping,
      cm.EditorView.contentAttributes.of({ "aria-label": label }),
    ],
  });
  return {
    element: view.dom,
    text: () => view.state.doc.toString(),

    setText(insert = "") {
      if (insert !== this.text()) view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
      this.mark(null);
    },

    /** Underline the place of a problem, or nothing. */
    mark(problem) {
      const range = problem && place(view.state.doc, problem);
      const marks = range ? [{ ...range, severity: "error", message: problem.message }] : [];
      view.dispatch(cm.setDiagnostics(view.state, marks));
    },
  };
}

function place(doc, { type, file, line, column, excerpt }) {
  if (!type?.endsWith(":query") || !line || line > doc.lines || (file && file !== "script")) return null;
  const own = doc.line(line);
  if (!column) return { from: own.from, to: own.to };
  // The server counts characters, and the editor UTF-16 units.
  const offset = [...own.text].slice(0, column - 1).join("").length;
  // The place may be in a grouping key or an expanded macro. Then the text before it differs.
  const [shown = "", caret = ""] = (excerpt ?? "").split("\n");
  const before = [...shown].slice(2, caret.length - 1).join("").replace(/^\.\.\./, "");
  if (!own.text.slice(0, offset).replaceAll("\t", " ").endsWith(before)) return null;
  const from = Math.max(0, Math.min(own.from + offset, doc.length - 1));
  return { from, to: Math.min(doc.length, from + doc.sliceString(from, from + 80).match(/^[\w%$:.-]+|^[^]?/u)[0].length) };
}
