import type { Settings } from '../../theme/settings.ts';
import { type ChoiceField, defineEntry, type FieldOption } from '../home-entry.ts';

const settingField = <Name extends keyof Settings>(
  setting: Name,
  label: string,
  options: readonly FieldOption<Settings[Name]>[],
): ChoiceField<Settings[Name]> => ({ type: 'choice', setting, label, options });

const ON_OFF = [
  { label: 'On', value: true },
  { label: 'Off', value: false },
];

export const settings = defineEntry({
  name: 'Settings',
  description: 'Changes apply at once, and are remembered.',
  fields: {
    theme: settingField('theme', 'Theme', [
      { label: 'As the terminal', value: 'auto' },
      { label: 'Dark', value: 'dark' },
      { label: 'Light', value: 'light' },
    ]),
    ascii: settingField('ascii', 'Characters', [
      { label: 'As the terminal', value: false, otherSettings: { unicode: false } },
      { label: 'ASCII only', value: true },
      { label: 'Unicode', value: false, otherSettings: { unicode: true } },
    ]),
    mouse: settingField('mouse', 'Mouse', ON_OFF),
    animation: settingField('animation', 'Animations', ON_OFF),
    alerts: settingField('alerts', 'Bell, title', ON_OFF),
  },
});
