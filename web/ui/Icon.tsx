const paths = {
  start: 'M4 3v10M13 3.5 7 8l6 4.5z',
  back: 'M10 3 5 8l5 5',
  forward: 'm6 3 5 5-5 5',
  leap: 'm3 3 5 5-5 5m5.5-10 5 5-5 5',
  end: 'M12 3v10M3 3.5 9 8l-6 4.5z',
  play: 'M4.5 2.5 13 8l-8.5 5.5z',
  pause: 'M5 3v10m6-10v10',
  stop: 'M4 4h8v8H4z',
  down: 'm4 6.5 4 4 4-4',
  below: 'M3 1v5q0 3 3 3h8m-3.5-3.5L14 9l-3.5 3.5',
  beside: 'M1 9h13m-3.5-3.5L14 9l-3.5 3.5',
  close: 'm4 4 8 8m0-8-8 8',
  tick: 'm3 8.5 3.5 3.5L13 4',
  query: 'M5 5.5a3 3 0 1 1 4.5 2.6C8.5 8.7 8 9.2 8 10.2m0 3.3v.01',
  widen: 'M2.5 3v10M14 8H6m3-3.5L5.5 8 9 11.5',
  narrow: 'M2.5 3v10M5.5 8h8m-3-3.5L14 8l-3.5 3.5',
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10',
  auto: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12m0-9h4.8M8 8h6m-6 3h4.8',
  light:
    'M8 5.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M8 1v1.5m0 11V15M1 8h1.5m11 0H15M3 3l1 1m8 8 1 1M3 13l1-1m8-8 1-1',
  dark: 'M13.5 9.5A6 6 0 1 1 6.5 2.5a5 5 0 0 0 7 7',
};

type IconName = keyof typeof paths;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}

interface ButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  disabled?: boolean;
  testId?: string;
}

/** It keeps the focus when it becomes disabled, as the step buttons do at either end of a run. */
export function IconButton({ icon, label, onClick, disabled, testId }: ButtonProps) {
  return (
    <button
      type="button"
      class="button quiet square"
      aria-label={label}
      aria-disabled={disabled}
      title={label}
      data-testid={testId}
      onClick={() => disabled || onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}
