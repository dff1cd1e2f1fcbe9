// Small helpers for the page. Text only ever reaches it as text, never as markup.

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function context(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

export function rounded(number: number, digits: number): number {
  return Number(number.toPrecision(digits));
}

export function clamp(number: number, low: number, high: number): number {
  return Math.min(Math.max(number, low), high);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Opens a dialog from a button. It closes by its own button, or by Escape. */
export function attachDialog(dialog: HTMLDialogElement, opener: HTMLElement, onOpen: () => void): void {
  dialog.querySelector('[data-close]')?.addEventListener('click', () => dialog.close());
  opener.addEventListener('click', () => {
    dialog.showModal();
    onOpen();
  });
}

/** Copies some text, and says on the button how that went. */
export function copyOnClick(button: HTMLElement, text: () => string): void {
  const label = button.textContent;
  const say = (words: string): void => {
    button.textContent = words;
    setTimeout(() => (button.textContent = label), 1500);
  };
  const copy = async (): Promise<void> => navigator.clipboard.writeText(text());
  button.addEventListener('click', () => {
    copy().then(
      () => say('Copied'),
      () => say('Not allowed'),
    );
  });
}
