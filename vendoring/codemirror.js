// The parts of CodeMirror that the workbench uses.
export { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
export { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
export { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
export { xQuery } from "@codemirror/legacy-modes/mode/xquery";
export { setDiagnostics } from "@codemirror/lint";
export { EditorView, keymap, placeholder } from "@codemirror/view";
export { classHighlighter } from "@lezer/highlight";
