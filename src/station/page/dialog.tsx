/** Asks for one line of text. While it is open, no key reaches a bench, and no scan is taken. Enter confirms, and Escape cancels. */
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useRequest } from "./client.js";
import { Button, Field, Form, Problem } from "./controls.js";
import { useScanner } from "./scanner.js";

interface DialogProps {
  readonly title: string;
  readonly label: string;
  readonly confirm: string;
  readonly initial?: string;
  /** What it throws is shown, and the text is kept. */
  readonly onConfirm: (text: string) => Promise<unknown>;
  readonly onClose: () => void;
  readonly children?: ComponentChildren;
}

export function Dialog({
  title,
  label,
  confirm,
  initial = "",
  onConfirm,
  onClose,
  children,
}: DialogProps): JSX.Element {
  const [text, setText] = useState(initial);
  const request = useRequest<true>();
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLInputElement>("input[type=text]")?.select();
    dialog.current?.querySelector<HTMLElement>("select, input[type=text]")?.focus();
  }, []);
  useScanner((scanned) =>
    request.send(Promise.reject(new Error(`The scan “${scanned}” was not taken. Finish or cancel this first.`))),
  );
  const close = (): void => {
    dialog.current?.close(); // gives the focus back
    onClose();
  };
  const confirmText = async (): Promise<true> => {
    await onConfirm(text);
    return true;
  };
  const submit = async (): Promise<void> => {
    if (await request.send(confirmText())) close();
    else dialog.current?.querySelector<HTMLInputElement>("input[type=text]")?.select();
  };
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onCancel={onClose}>
      <Form class="panel" onSubmit={submit}>
        <h2 id={titleId}>{title}</h2>
        {children}
        <Field label={label} value={text} onChange={setText} />
        <Problem text={request.problem} />
        <div class="row">
          <Button kind="primary" disabled={text.trim() === "" || request.isWaiting}>
            {confirm}
          </Button>
          <Button onClick={close}>Cancel</Button>
        </div>
      </Form>
    </dialog>
  );
}
