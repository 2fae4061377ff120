export interface Theme {
  text: string;
  muted: string;
  grid: string;
  background: string;
  /** For unordered series. Based on Okabe and Ito's set, which colour-blind readers can tell apart. */
  colours: string[];
  fontFamily: string;
  fontSize: number;
}

export const LIGHT: Theme = {
  text: '#17242b',
  muted: '#53636c',
  grid: '#e4e9eb',
  background: '#ffffff',
  colours: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#3b3b46', '#8c6d31'],
  fontFamily: 'Inter',
  fontSize: 12,
};

export const DARK: Theme = {
  ...LIGHT,
  text: '#e5ecef',
  muted: '#9dacb4',
  grid: '#2c3940',
  background: '#192227',
  colours: ['#56b4e9', '#f08a4b', '#2cc49a', '#dd92bc', '#e8c547', '#7f8cf0', '#d5d8de', '#b8975a'],
};

/** Blue to orange, for parts of a whole that have an order: states from best to worst, ages from young to old. */
const RAMP = [
  [33, 113, 181],
  [137, 189, 222],
  [244, 193, 107],
  [204, 85, 20],
];

export function rampColour(index: number, count: number): string {
  const position = count === 3 ? [0, 2, 3][index] : (index / Math.max(1, count - 1)) * (RAMP.length - 1);
  const [from, to] = [RAMP[Math.floor(position)], RAMP[Math.ceil(position)]];
  const channels = from.map((value, c) => Math.round(value + (position % 1) * (to[c] - value)));
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}
