/** A unit's symbol, and its size in SI units. */
export type Unit = readonly [symbol: string, size: number];

const POUND = 0.45359237;
const GRAVITY = 9.80665;
const POUND_FORCE = POUND * GRAVITY;
const INCH = 0.0254;
const FOOT = 12 * INCH;

export const UNITS = {
  mass: {
    KILOGRAM: ['kg', 1],
    GRAM: ['g', 1e-3],
    MILLIGRAM: ['mg', 1e-6],
    MICROGRAM: ['µg', 1e-9],
    NANOGRAM: ['ng', 1e-12],
    MEGAGRAM: ['Mg', 1e3],
    TONNE: ['t', 1e3],
    POUND_MASS: ['lb', POUND],
    OUNCE_MASS: ['oz', POUND / 16],
    KPOUND_MASS: ['klb', 1000 * POUND],
    US_TON: ['ton', 2000 * POUND],
    SLUG: ['slug', POUND_FORCE / FOOT],
    SLINCH: ['slinch', POUND_FORCE / INCH],
  },
  length: {
    METER: ['m', 1],
    KILOMETER: ['km', 1e3],
    CENTIMETER: ['cm', 1e-2],
    MILLIMETER: ['mm', 1e-3],
    MICROMETER: ['µm', 1e-6],
    NANOMETER: ['nm', 1e-9],
    ANGSTROM: ['Å', 1e-10],
    // As MotionSolve's manual spells it.
    ANGSTORM: ['Å', 1e-10],
    INCH: ['in', INCH],
    FOOT: ['ft', FOOT],
    YARD: ['yd', 3 * FOOT],
    MILE: ['mi', 5280 * FOOT],
    MILLIINCH: ['mil', INCH / 1e3],
    MILS: ['mil', INCH / 1e3],
    MICROINCH: ['µin', INCH / 1e6],
  },
  force: {
    NEWTON: ['N', 1],
    KNEWTON: ['kN', 1e3],
    MEGANEWTON: ['MN', 1e6],
    CENTINEWTON: ['cN', 1e-2],
    MILLINEWTON: ['mN', 1e-3],
    MICRONEWTON: ['µN', 1e-6],
    NANONEWTON: ['nN', 1e-9],
    DYNE: ['dyn', 1e-5],
    KILOGRAM_FORCE: ['kgf', GRAVITY],
    POUND_FORCE: ['lbf', POUND_FORCE],
    OUNCE_FORCE: ['ozf', POUND_FORCE / 16],
    KPOUND_FORCE: ['kip', 1000 * POUND_FORCE],
    POUNDAL: ['pdl', POUND * FOOT],
  },
  time: {
    SECOND: ['s', 1],
    MILLISECOND: ['ms', 1e-3],
    MICROSECOND: ['µs', 1e-6],
    NANOSECOND: ['ns', 1e-9],
    MINUTE: ['min', 60],
    HOUR: ['h', 3600],
    DAY: ['d', 86400],
  },
} as const satisfies Record<string, Record<string, Unit>>;

export type BaseQuantity = keyof typeof UNITS;

export interface UnitSystem extends Readonly<Record<BaseQuantity, Unit>> {
  /** force = massFactor · mass · acceleration */
  readonly massFactor: number;
}

export const SI: UnitSystem = {
  mass: UNITS.mass.KILOGRAM,
  length: UNITS.length.METER,
  force: UNITS.force.NEWTON,
  time: UNITS.time.SECOND,
  massFactor: 1,
};

/** Turns a dimension such as `force/length` into the deck's unit, such as `N/mm`. */
export function unitSymbol(dimension: string, units: UnitSystem): string {
  return dimension.replace(/mass|length|force|time/g, (base) => units[base as BaseQuantity][0]);
}
