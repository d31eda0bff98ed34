/** Small parts that several screens share. */
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { toneOf } from "../../reports/wording.js";

export function Title({ children }: { readonly children: ComponentChildren }): JSX.Element {
  return <h1 tabIndex={-1}>{children}</h1>;
}

export function Problem({ text }: { readonly text: string | null | undefined }): JSX.Element | null {
  return text ? (
    <p class="problem" role="alert">
      {text}
    </p>
  ) : null;
}

export function Warnings({ texts }: { readonly texts: readonly string[] }): JSX.Element | null {
  return texts.length ? (
    <ul class="warnings">
      {texts.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  ) : null;
}

interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

interface TextFieldProps extends FieldProps {
  /** By which `focusedFieldName` tells it. */
  readonly name?: string;
  readonly placeholder?: string;
  /** Offered while it is typed into. */
  readonly suggestions?: readonly string[];
  readonly type?: "text" | "date";
  /** Where the focus goes when its section has lost it. */
  readonly isHome?: boolean;
}

export function Field(props: TextFieldProps): JSX.Element {
  const { label, name, value, onChange, placeholder, suggestions, type = "text", isHome } = props;
  const listId = useId();
  return (
    <>
      <label>
        {label}
        <input
          type={type as "text"}
          name={name}
          value={value}
          placeholder={placeholder}
          list={suggestions && listId}
          data-home={isHome || undefined}
          autocomplete="off"
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </label>
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </>
  );
}

export const focusedFieldName = (): string | undefined => document.activeElement?.getAttribute("name") ?? undefined;

/** Each option is a value, or a value and the words for it. */
export function Choice({
  label,
  value,
  onChange,
  options,
}: FieldProps & { readonly options: readonly (string | [string, string])[] }): JSX.Element {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  return (
    <label>
      {label}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {pairs.map(([each, words]) => (
          <option key={each} value={each}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Tick(props: {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}): JSX.Element {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

interface ButtonProps {
  /** Without it, the button sends its form. */
  readonly onClick?: () => unknown;
  readonly kind?: "primary" | "primary start";
  readonly disabled?: boolean;
  /** Where the focus goes when its section has lost it. */
  readonly isHome?: boolean;
  readonly children: ComponentChildren;
}

/** One that is disabled keeps the focus. A double click's second half is dropped, since it may land on another button. */
export function Button({ onClick, kind, disabled, isHome, children }: ButtonProps): JSX.Element {
  const press = (event: MouseEvent): void => {
    if (disabled || event.detail > 1) event.preventDefault();
    else void onClick?.();
  };
  return (
    <button
      type={onClick ? "button" : "submit"}
      class={kind}
      aria-disabled={disabled || undefined}
      data-home={isHome || undefined}
      onClick={press}
    >
      {children}
    </button>
  );
}

export function Form(props: {
  readonly class: string;
  readonly onSubmit: () => unknown;
  readonly children: ComponentChildren;
}): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    void props.onSubmit();
  };
  return (
    <form class={props.class} onSubmit={submit}>
      {props.children}
    </form>
  );
}

export function SimulatedMark({ when }: { readonly when: boolean | null }): JSX.Element | null {
  return when ? <span class="simulated">SIMULATED</span> : null;
}

export function Badge({ verdict }: { readonly verdict: string }): JSX.Element {
  return <span class={`badge ${toneOf(verdict)}`}>{verdict}</span>;
}

export function Table(props: {
  readonly class?: string;
  readonly caption?: string;
  readonly headings: readonly string[];
  readonly children: ComponentChildren;
}): JSX.Element {
  return (
    <table class={props.class}>
      {props.caption && <caption>{props.caption}</caption>}
      <thead>
        <tr>
          {props.headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{props.children}</tbody>
    </table>
  );
}

interface MissingProps {
  readonly what: string;
  readonly problem: string;
  readonly back: { readonly href: string; readonly words: string };
}

/** In place of a screen whose subject the station cannot give. */
export function Missing({ what, problem, back }: MissingProps): JSX.Element {
  return (
    <section class="panel empty">
      <Title>This {what} cannot be shown</Title>
      <Problem text={problem} />
      <a href={back.href} data-home>
        {back.words}
      </a>
    </section>
  );
}
