const minus = (text: string) => text.replace(/^-/, '−');
const isPlain = (value: number) =>
  value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);

/** As short as the number allows. */
export function formatTick(value: number): string {
  const rounded = Number(value.toPrecision(10));
  return minus(isPlain(rounded) ? `${rounded}` : rounded.toExponential());
}

/** Five digits always, so that a changing value stays readable. */
export function formatValue(value: number): string {
  return minus(
    isPlain(value) && Math.abs(value) < 1e5 ? value.toPrecision(5) : value.toExponential(3),
  );
}
