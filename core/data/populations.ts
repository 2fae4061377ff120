import countries from 'i18n-iso-countries/index.js';
import english from 'i18n-iso-countries/langs/en.json' with { type: 'json' };

countries.registerLocale(english);

/** The one name of a country, whether a file gives a name or a code. Other labels stay as they are. */
export function populationName(label: string): string {
  const trimmed = label.trim();
  const code = countries.getAlpha2Code(trimmed, 'en') ?? (countries.isValid(trimmed) ? trimmed : undefined);
  if (code === undefined) return trimmed;
  return countries.toAlpha2(code) === 'US' ? 'United States' : (countries.getName(code, 'en') ?? trimmed);
}
