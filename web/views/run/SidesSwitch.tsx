import { formNames } from '../../state/forms.ts';
import { form, sides } from '../../state/page.ts';
import { Switch } from '../../ui/controls.tsx';

export function SidesSwitch() {
  const options = { source: 'Source', both: 'Both', target: formNames[form.value] };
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
