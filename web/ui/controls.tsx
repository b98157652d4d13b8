import type { Signal } from '@preact/signals';
import { useId } from 'preact/hooks';

interface CheckProps {
  label: string;
  title?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Check({ label, title, checked, onChange }: CheckProps) {
  return (
    <label class="check" title={title}>
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

/** The properties that tie a `Check` to a signal. */
export const boundTo = (option: Signal<boolean>) => ({
  checked: option.value,
  onChange: (checked: boolean) => (option.value = checked),
});

interface RadioProps<T extends string> {
  label: string;
  /** Each value with its label. */
  options: Record<T, string>;
  value: T;
  onChange(value: NoInfer<T>): void;
  disabled?: boolean;
}

/** Radio buttons that look like one control or, `inRow`, stand in a row after their label. */
export function Switch<T extends string>(props: RadioProps<T> & { inRow?: boolean }) {
  const { label, options, value, onChange, disabled, inRow } = props;
  const name = useId();
  return (
    <div class={inRow ? 'option-row' : 'switch'} role="radiogroup" aria-label={label}>
      {inRow && <span class="option-legend">{label}</span>}
      {(Object.keys(options) as T[]).map((option) => (
        <label key={option} class={inRow ? 'check' : undefined}>
          <input
            type="radio"
            {...{ name, disabled }}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          <span>{options[option]}</span>
        </label>
      ))}
    </div>
  );
}

export const Choice = <T extends string>(props: RadioProps<T>) => <Switch {...props} inRow />;
