import { sides } from '../../state/page.ts';
import { Switch } from '../../ui/controls.tsx';

const options = { source: 'Source', both: 'Both', target: 'Decomposition' };

export function SidesSwitch() {
  return (
    <div class="sides-switch">
      <Switch
        label="Sides shown"
        options={options}
        value={sides.value}
        onChange={(next) => (sides.value = next)}
      />
    </div>
  );
}
