/** The English names of zones that the pattern letters `z` and `v` write and read, such as `CEST`. */
import { findZone, type Zone } from './zone.js';

/** Abbreviations that are not the initials of the name, by the name's first words: standard, then summer. */
const IRREGULAR: ReadonlyMap<string, readonly string[]> = new Map(
  `Coordinated Universal=UTC,Central European=CET CEST,Eastern European=EET EEST,Western European=WET WEST,Alaska=AKST AKDT,
   Moscow=MSK MSD,Hong Kong=HKT HKST,Singapore=SGT,Pakistan=PKT PKST,Nepal=NPT,Brasilia=BRT BRST,Argentina=ART ARST,
   Hawaii-Aleutian=HST HDT,Western Indonesia=WIB,Central Indonesia=WITA,Eastern Indonesia=WIT,Indochina=ICT,Malaysia=MYT,
   Taipei=CST CDT,Taiwan=CST CDT,Iran=IRST IRDT,Colombia=COT COST,Peru=PET PEST,Chile=CLT CLST,Venezuela=VET,
   West Africa=WAT WAST,Bangladesh=BDT BDST,Mexican Pacific=MST MDT,Arabian=AST ADT,Afghanistan=AFT,Myanmar=MMT,
   Paraguay=PYT PYST,Amazon=AMT,French Guiana=GFT,Acre=ACT,Ecuador=ECT,Guyana=GYT,Bolivia=BOT,Uruguay=UYT,Suriname=SRT,
   Fernando de Noronha=FNT,Turkmenistan=TMT,Azerbaijan=AZT,Kyrgyzstan=KGT,Tajikistan=TJT,Uzbekistan=UZT,Georgia=GET,
   Armenia=AMT,Bhutan=BTT,Ulaanbaatar=ULAT,Yakutsk=YAKT,Irkutsk=IRKT,Krasnoyarsk=KRAT,Magadan=MAGT,Omsk=OMST,Samara=SAMT,
   Vladivostok=VLAT,Yekaterinburg=YEKT,Kamchatka=PETT,Azores=AZOT AZOST,Cape Verde=CVT,Falkland Islands=FKT,Türkiye=TRT,
   Seychelles=SCT,Maldives=MVT,Mauritius=MUT,Réunion=RET,Brunei=BNT,Fiji=FJT,Chatham=CHAST CHADT,Chamorro=ChST,Tonga=TOT,
   New Caledonia=NCT,Papua New Guinea=PGT,Tahiti=TAHT,Vanuatu=VUT,Solomon Islands=SBT,American Samoa=SST,Yukon=MST`
    .split(/,\s*/)
    .map((entry) => entry.split('='))
    .map(([name = '', forms = '']) => [name, forms.split(' ')]),
);

function abbreviate(name: string): string {
  const [, place = '', season] = /^(.*?)(?: Standard| (Summer|Daylight))? Time$/.exec(name) ?? [];
  if (place === '') return name;
  return IRREGULAR.get(place)?.[season ? 1 : 0] ?? name.replace(/[^A-Z]/g, '');
}

const formats = new Map<string, Intl.DateTimeFormat>();

function askName(zone: string, style: 'long' | 'longGeneric', epochSecond: number): string {
  const key = style + zone;
  const format = formats.get(key) ?? new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: style });
  formats.set(key, format);
  return format.formatToParts(epochSecond * 1000).find((part) => part.type === 'timeZoneName')?.value ?? zone;
}

const QUARTER_YEAR = 91 * 86_400;
const RECENT_JANUARY = Date.UTC(2024, 0, 15) / 1000;
const RECENT_JULY = RECENT_JANUARY + 2 * QUARTER_YEAR;

/** Whether the clocks are ahead of where they stood earlier in the year and will stand later. */
function isSummerTime(zone: Zone, epochSecond: number): boolean {
  const offset = zone.offsetAt(epochSecond);
  const isBehind = (quarters: number): boolean => zone.offsetAt(epochSecond + quarters * QUARTER_YEAR) < offset;
  return [-1, -2, -3].some(isBehind) && [1, 2, 3].some(isBehind);
}

/** Java gives a zone today's names at any date, so they are taken from a recent winter or summer. */
export function zoneName(zone: Zone, epochSecond: number, long: boolean, generic: boolean): string {
  if (/^(?:Z$|UT$|(?:UTC?|GMT)?[+-])/.test(zone.id)) return zone.id;
  const isSummer = isSummerTime(zone, epochSecond);
  const recent = [RECENT_JANUARY, RECENT_JULY].find((second) => isSummerTime(zone, second) === isSummer);
  const sample = recent ?? Math.min(Math.max(epochSecond, 0), RECENT_JULY);
  const region = zone.id.includes('GMT') && zone.fixedOffset === 0 ? 'Africa/Abidjan' : zone.id;
  const name = askName(region, generic && zone.fixedOffset === undefined ? 'longGeneric' : 'long', sample);
  return long ? name : abbreviate(name);
}

/** The zone that each name stands for when it is read. A summer name means the zone, not its summer offset. */
const NAMED_ZONES: Readonly<Record<string, string>> = {
  'America/Los_Angeles': 'PST,PDT,Pacific Standard Time,Pacific Daylight Time,PT,Pacific Time',
  'America/Denver': 'MST,MDT,Mountain Standard Time,Mountain Daylight Time,MT,Mountain Time',
  'America/Chicago': 'CST,CDT,Central Standard Time,Central Daylight Time,CT,Central Time',
  'America/New_York': 'EST,EDT,Eastern Standard Time,Eastern Daylight Time,ET,Eastern Time',
  'America/Halifax': 'AST,ADT,Atlantic Standard Time,Atlantic Daylight Time',
  'America/St_Johns': 'NST,NDT,Newfoundland Standard Time,Newfoundland Daylight Time',
  'America/Juneau': 'AKST,AKDT,Alaska Standard Time,Alaska Daylight Time',
  'America/Sao_Paulo': 'BRT,BRST,Brasilia Standard Time',
  'Pacific/Honolulu': 'HST,Hawaii-Aleutian Standard Time',
  'Pacific/Auckland': 'NZST,NZDT,New Zealand Standard Time,New Zealand Daylight Time',
  'Europe/London': 'BST,British Summer Time',
  'Europe/Paris': 'CET,CEST,Central European Standard Time,Central European Summer Time,Central European Time',
  'Europe/Bucharest': 'EET,EEST,Eastern European Standard Time,Eastern European Summer Time',
  'Atlantic/Canary': 'WET,WEST,Western European Standard Time,Western European Summer Time',
  'Europe/Moscow': 'MSK,Moscow Standard Time',
  'Africa/Johannesburg': 'SAST,South Africa Standard Time',
  'Africa/Nairobi': 'EAT,East Africa Time',
  'Africa/Maputo': 'CAT,Central Africa Time',
  'Africa/Lagos': 'WAT,West Africa Standard Time',
  'Asia/Kolkata': 'IST,India Standard Time',
  'Asia/Karachi': 'PKT,Pakistan Standard Time',
  'Asia/Jakarta': 'WIB,Western Indonesia Time',
  'Asia/Shanghai': 'China Standard Time',
  'Asia/Hong_Kong': 'HKT,Hong Kong Standard Time',
  'Asia/Singapore': 'SGT,Singapore Standard Time',
  'Asia/Seoul': 'KST,Korean Standard Time',
  'Asia/Tokyo': 'JST,Japan Standard Time',
  'Australia/Sydney': 'AEST,AEDT,Australian Eastern Standard Time,Australian Eastern Daylight Time',
  'Australia/Adelaide': 'ACST,ACDT,Australian Central Standard Time,Australian Central Daylight Time',
  'Australia/Perth': 'AWST,Australian Western Standard Time',
  UTC: 'Coordinated Universal Time,Greenwich Mean Time',
};

const ZONES_BY_NAME = Object.entries(NAMED_ZONES)
  .flatMap(([id, names]) => names.split(',').map((name) => ({ name: name.toUpperCase(), id })))
  .sort((a, b) => b.name.length - a.name.length);

/** The zone whose short or long name the text starts with, and the name's length. */
export function readZoneName(text: string, long: boolean): { zone: Zone; length: number } | undefined {
  const upper = text.toUpperCase();
  const found = ZONES_BY_NAME.find(({ name }) => name.includes(' ') === long && upper.startsWith(name));
  const zone = found && findZone(found.id);
  return zone && { zone, length: found.name.length };
}
