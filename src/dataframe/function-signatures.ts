/** The types of the built-in functions. `npm run docs:functions` writes this file from the registry. */
/* oxlint-disable max-lines */
import type { Column } from './column.js';
import type { Argument } from './function-arguments.js';

// prettier-ignore
export interface BuiltInFunctions {
  /** `abs(value)`: A number or an interval without its sign. */
  abs: (a: Argument) => Column;
  /** `acos(number)`: The angle in radians with this cosine; NaN outside -1 to 1. */
  acos: (a: Argument) => Column;
  /** `acosh(number)`: The inverse of the hyperbolic cosine; NaN below 1. */
  acosh: (a: Argument) => Column;
  /** `add_months(date, months)`: Gives the same day so many months later, or the last day of that month if it is shorter. */
  add_months: (a: Argument, b: Argument) => Column;
  /** `aes_decrypt(bytes, key[, mode[, padding[, additional]]])`: Decrypts what `aes_encrypt` gave. */
  aes_decrypt: (a: Argument, b: Argument, c?: Argument, d?: Argument, e?: Argument) => Column;
  /** `aes_encrypt(bytes, key[, mode[, padding[, vector[, additional]]]])`: Encrypts with a key of 16, 24 or 32 bytes, in the mode GCM (the default), CBC or ECB. The initialization vector, random unless one is given, starts the result. Only GCM authenticates additional data. */
  aes_encrypt: (a: Argument, b: Argument, c?: Argument, d?: Argument, e?: Argument, f?: Argument) => Column;
  /** `aggregate(array, start, (state, element) -> state[, state -> result])`: Folds the elements into a state, from the left, and gives that or what the last lambda makes of it. */
  aggregate: (a: Argument, b: Argument, c: Argument, d?: Argument) => Column;
  /** `and(condition, condition)`: Whether both conditions hold. */
  and: (...rest: Argument[]) => Column;
  /** `any(condition)`: Whether the condition is true in some row. */
  any: (a: Argument) => Column;
  /** `any_value(value[, ignoreNulls])`: Some value of the group. NULL counts, unless IGNORE NULLS or the second argument says otherwise. */
  any_value: (a: Argument, b?: Argument) => Column;
  /** `approx_count_distinct(value[, relativeError])`: Counts the distinct values. The count is exact, so it is within any error that is asked for. */
  approx_count_distinct: (a: Argument, b?: Argument) => Column;
  /** `approx_percentile(value, percentage[, accuracy])`: The least value that the given fraction of the values do not exceed. It is exact, whatever accuracy is asked for. */
  approx_percentile: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `approx_top_k(value[, k[, maxItemsTracked]])`: The k most frequent values with their counts, most frequent first. The counts are exact. */
  approx_top_k: (a: Argument, b?: Argument, c?: Argument) => Column;
  /** `array(value, …)`: An array of the values, in their common type. */
  array: (...rest: Argument[]) => Column;
  /** `array_agg(value)`: An array of the values, in no promised order. NULL is left out unless RESPECT NULLS is written. */
  array_agg: (a: Argument) => Column;
  /** `array_append(array, value)`: The array with the value at its end. */
  array_append: (a: Argument, b: Argument) => Column;
  /** `array_compact(array)`: The array without its NULLs. */
  array_compact: (a: Argument) => Column;
  /** `array_contains(array, value)`: Whether the array has the value; NULL where it is not found and an element is NULL. */
  array_contains: (a: Argument, b: Argument) => Column;
  /** `array_distinct(array)`: The first of each value in the array, in order. */
  array_distinct: (a: Argument) => Column;
  /** `array_except(array, array)`: The distinct elements that only the first array has. */
  array_except: (a: Argument, b: Argument) => Column;
  /** `array_insert(array, position, value)`: The array with the value at a position from 1, or back from -1. A position past an end is reached with NULLs. */
  array_insert: (a: Argument, b: Argument, c: Argument) => Column;
  /** `array_intersect(array, array)`: The distinct elements that both arrays have. */
  array_intersect: (a: Argument, b: Argument) => Column;
  /** `array_join(array, delimiter[, nullText])`: Joins the elements into a string. A NULL is left out, unless there is a text for it. */
  array_join: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `array_max(array)`: The greatest element that is not NULL. NaN is greater than any number. */
  array_max: (a: Argument) => Column;
  /** `array_min(array)`: The least element that is not NULL. NaN is greater than any number. */
  array_min: (a: Argument) => Column;
  /** `array_position(array, value)`: The position, from 1, of the first element that equals the value; 0 where none does. */
  array_position: (a: Argument, b: Argument) => Column;
  /** `array_prepend(array, value)`: The array with the value at its start. */
  array_prepend: (a: Argument, b: Argument) => Column;
  /** `array_remove(array, value)`: The array without the elements that equal the value. */
  array_remove: (a: Argument, b: Argument) => Column;
  /** `array_repeat(value, count)`: An array that has the value so many times. */
  array_repeat: (a: Argument, b: Argument) => Column;
  /** `array_size(array)`: The number of elements of an array; NULL for NULL. */
  array_size: (a: Argument) => Column;
  /** `array_sort(array[, (left, right) -> order])`: The array in order, NULL last; or in that of a comparator, which is negative where left comes before right. */
  array_sort: (a: Argument, b?: Argument) => Column;
  /** `array_union(array, array)`: The distinct elements of both arrays. */
  array_union: (a: Argument, b: Argument) => Column;
  /** `arrays_overlap(array, array)`: Whether the arrays share an element; NULL where they do not, neither is empty, and an element is NULL. */
  arrays_overlap: (a: Argument, b: Argument) => Column;
  /** `arrays_zip(array, …)`: An array of structs, the nth of which has the nth element of each array. Shorter arrays give NULL. */
  arrays_zip: (...rest: Argument[]) => Column;
  /** `ascii(text)`: Gives the Unicode code point of the first character, or 0 for an empty string. */
  ascii: (a: Argument) => Column;
  /** `asin(number)`: The angle in radians with this sine; NaN outside -1 to 1. */
  asin: (a: Argument) => Column;
  /** `asinh(number)`: The inverse of the hyperbolic sine. */
  asinh: (a: Argument) => Column;
  /** `assert_true(condition[, message])`: Gives NULL where the condition is true, and otherwise fails the statement. */
  assert_true: (a: Argument, b?: Argument) => Column;
  /** `atan(number)`: The angle in radians with this tangent. */
  atan: (a: Argument) => Column;
  /** `atan2(y, x)`: The angle in radians from the positive x axis to the point (x, y). */
  atan2: (a: Argument, b: Argument) => Column;
  /** `atanh(number)`: The inverse of the hyperbolic tangent; NaN outside -1 to 1. */
  atanh: (a: Argument) => Column;
  /** `avg([DISTINCT] value)`: The mean of numbers or intervals. That of decimals is exact to four more places. */
  avg: (a: Argument) => Column;
  /** `base64(bytes)`: Writes the bytes in base 64, with a line break after every 76 characters. */
  base64: (a: Argument) => Column;
  /** `between(value, lower, upper)`: Whether a value lies between two others, both included. */
  between: (a: Argument, b: Argument, c: Argument) => Column;
  /** `bigint(value)`: Casts a value to BIGINT. */
  bigint: (a: Argument) => Column;
  /** `bin(integer)`: The binary digits of a BIGINT, in two’s complement. */
  bin: (a: Argument) => Column;
  /** `binary(value)`: Casts a value to BINARY. */
  binary: (a: Argument) => Column;
  /** `bit_and(integer)`: The bits that are set in every value. */
  bit_and: (a: Argument) => Column;
  /** `bit_count(integer)`: The number of bits that are set, once the value is widened to 64 bits. */
  bit_count: (a: Argument) => Column;
  /** `bit_get(integer, position)`: The bit at a position, where 0 is the lowest. */
  bit_get: (a: Argument, b: Argument) => Column;
  /** `bit_length(text | bytes)`: Counts bits; those of a string in UTF-8. */
  bit_length: (a: Argument) => Column;
  /** `bit_or(integer)`: The bits that are set in any value. */
  bit_or: (a: Argument) => Column;
  /** `bit_xor(integer)`: The bits that are set in an odd number of the values. */
  bit_xor: (a: Argument) => Column;
  /** `bitmap_and_agg(bitmap)`: A bitmap of the bits that are set in every one of the bitmaps. */
  bitmap_and_agg: (a: Argument) => Column;
  /** `bitmap_bit_position(integer)`: Which bit of its bitmap stands for an integer. */
  bitmap_bit_position: (a: Argument) => Column;
  /** `bitmap_bucket_number(integer)`: Which bitmap of 32,768 bits holds the bit for an integer. */
  bitmap_bucket_number: (a: Argument) => Column;
  /** `bitmap_construct_agg(position)`: A bitmap with the bit at each position set. bitmap_bit_position gives the positions. */
  bitmap_construct_agg: (a: Argument) => Column;
  /** `bitmap_count(bitmap)`: The number of bits that are set in a BINARY. */
  bitmap_count: (a: Argument) => Column;
  /** `bitmap_or_agg(bitmap)`: A bitmap of the bits that are set in any one of the bitmaps. */
  bitmap_or_agg: (a: Argument) => Column;
  /** `bool_and(condition)`: Whether the condition is true in every row where it is not NULL. */
  bool_and: (a: Argument) => Column;
  /** `bool_or(condition)`: Whether the condition is true in some row. */
  bool_or: (a: Argument) => Column;
  /** `boolean(value)`: Casts a value to BOOLEAN. */
  boolean: (a: Argument) => Column;
  /** `bround(number[, scale])`: Rounds to `scale` digits after the point; a tie goes to the even digit. */
  bround: (a: Argument, b?: Argument) => Column;
  /** `btrim(text[, characters])`: Removes spaces, or any of the characters, from both ends. */
  btrim: (a: Argument, b?: Argument) => Column;
  /** `cardinality(collection)`: The number of elements of an array or a map. That of NULL is -1, or NULL with ANSI on. */
  cardinality: (a: Argument) => Column;
  /** `case(condition, result, ...[, otherwise])`: CASE: the result after the first condition that holds, else the last argument or NULL. */
  case: (...rest: Argument[]) => Column;
  /** `cbrt(number)`: The cube root. */
  cbrt: (a: Argument) => Column;
  /** `ceil(number[, scale])`: Rounds up, to a whole number or to `scale` digits after the point. */
  ceil: (a: Argument, b?: Argument) => Column;
  /** `ceiling(number[, scale])`: Rounds up, to a whole number or to `scale` digits after the point. */
  ceiling: (a: Argument, b?: Argument) => Column;
  /** `char(n)`: Gives the character whose code is n modulo 256, or an empty string for a negative n. */
  char: (a: Argument) => Column;
  /** `char_length(text | bytes)`: Counts the characters of a string, trailing spaces included, or the bytes of a binary value. */
  char_length: (a: Argument) => Column;
  /** `character_length(text | bytes)`: Counts the characters of a string, trailing spaces included, or the bytes of a binary value. */
  character_length: (a: Argument) => Column;
  /** `chr(n)`: Gives the character whose code is n modulo 256, or an empty string for a negative n. */
  chr: (a: Argument) => Column;
  /** `coalesce(value, ...)`: The first of the values that is not NULL. */
  coalesce: (...rest: Argument[]) => Column;
  /** `collect_list(value)`: An array of the values, in no promised order. NULL is left out unless RESPECT NULLS is written. */
  collect_list: (a: Argument) => Column;
  /** `collect_set(value)`: An array of the distinct values, in no promised order. NULL is left out unless RESPECT NULLS is written. */
  collect_set: (a: Argument) => Column;
  /** `collect_union(array)`: An array of the distinct elements of all the arrays, in no promised order. */
  collect_union: (a: Argument) => Column;
  /** `concat(value, ...)`: Joins strings, binary values or arrays end to end. Gives NULL if any of them is NULL. */
  concat: (...rest: Argument[]) => Column;
  /** `concat_ws(separator[, text | array, ...])`: Joins strings, and the elements of arrays, with a separator between them. NULLs are skipped. */
  concat_ws: (a: Argument, ...rest: Argument[]) => Column;
  /** `contains(text | bytes, needle)`: Tells whether the needle is anywhere in the first value. */
  contains: (a: Argument, b: Argument) => Column;
  /** `conv(digits, from_base, to_base)`: Rewrites a 64-bit number in another base from 2 to 36. It is unsigned unless `to_base` is negative. */
  conv: (a: Argument, b: Argument, c: Argument) => Column;
  /** `convert_timezone([from_zone, ]to_zone, timestamp)`: Gives what clocks show in `to_zone` when those in `from_zone`, by default the session's, show a TIMESTAMP_NTZ. */
  convert_timezone: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `corr(y, x)`: Pearson's correlation coefficient. */
  corr: (a: Argument, b: Argument) => Column;
  /** `cos(number)`: The cosine of an angle in radians. */
  cos: (a: Argument) => Column;
  /** `cosh(number)`: The hyperbolic cosine. */
  cosh: (a: Argument) => Column;
  /** `cot(number)`: The cotangent of an angle in radians. */
  cot: (a: Argument) => Column;
  /** `count(* | [DISTINCT] value, …)`: Counts the rows, or those in which no argument is NULL. */
  count: (...rest: Argument[]) => Column;
  /** `count_if(condition)`: Counts the rows for which the condition is true. */
  count_if: (a: Argument) => Column;
  /** `counter_diff(counter[, startTime])`: How much a running counter has grown since the row before; NULL where it fell or its start time moved on. */
  counter_diff: (a: Argument, b?: Argument) => Column;
  /** `covar_pop(y, x)`: The covariance of a whole population. */
  covar_pop: (a: Argument, b: Argument) => Column;
  /** `covar_samp(y, x)`: The covariance of a sample. */
  covar_samp: (a: Argument, b: Argument) => Column;
  /** `crc32(bytes)`: Gives the CRC-32 checksum. */
  crc32: (a: Argument) => Column;
  /** `csc(number)`: The cosecant of an angle in radians. */
  csc: (a: Argument) => Column;
  /** `cume_dist()`: The share of the rows that come no later than this one. */
  cume_dist: () => Column;
  /** `curdate()`: Gives today's date in the session's time zone. */
  curdate: () => Column;
  /** `current_catalog()`: Gives the name of the catalog. In the PostgreSQL dialect it is the name that the client connected with. */
  current_catalog: () => Column;
  /** `current_database()`: Gives the database in which names are looked up first. In the PostgreSQL dialect, current_database gives the name that the client connected with. */
  current_database: () => Column;
  /** `current_date()`: Gives today's date in the session's time zone. */
  current_date: () => Column;
  /** `current_path()`: Gives the places where a name is looked up, in order and parted by commas. */
  current_path: () => Column;
  /** `current_schema()`: Gives the database in which names are looked up first. In the PostgreSQL dialect, current_database gives the name that the client connected with. */
  current_schema: () => Column;
  /** `current_setting(name[, missing_ok])`: Gives the value of a setting. An unknown name is an error, or NULL where missing_ok is true. */
  current_setting: (a: Argument, b?: Argument) => Column;
  /** `current_time([precision])`: Gives the time of day in the session's time zone, with up to six digits after the point. */
  current_time: (a?: Argument) => Column;
  /** `current_timestamp()`: Gives the instant at which the statement began. */
  current_timestamp: () => Column;
  /** `current_timezone()`: Gives the name of the session's time zone. */
  current_timezone: () => Column;
  /** `current_user()`: Gives the name of the user of this session. */
  current_user: () => Column;
  /** `date(value)`: Casts a value to DATE. */
  date: (a: Argument) => Column;
  /** `date_add(date, days)`: Gives the date so many days later. With a unit as its first argument it is `timestampadd`. */
  date_add: (a: Argument, b: Argument) => Column;
  /** `date_diff(end, start)`: Counts the days from `start` to `end`. With a unit as its first argument it is `timestampdiff`. */
  date_diff: (a: Argument, b: Argument) => Column;
  /** `date_format(timestamp or time, pattern)`: Writes a timestamp, as the session's clocks show it, or a time by a datetime pattern. */
  date_format: (a: Argument, b: Argument) => Column;
  /** `date_from_unix_date(days)`: Gives the date so many days after 1970-01-01. */
  date_from_unix_date: (a: Argument) => Column;
  /** `date_part(field, source)`: Gives one field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction. Also written `extract(field FROM source)`. */
  date_part: (a: Argument, b: Argument) => Column;
  /** `date_sub(date, days)`: Gives the date so many days earlier. */
  date_sub: (a: Argument, b: Argument) => Column;
  /** `date_trunc(unit, timestamp)`: Rounds a timestamp down to a unit from 'MICROSECOND' to 'YEAR' on the session's clocks; NULL for another unit. */
  date_trunc: (a: Argument, b: Argument) => Column;
  /** `dateadd(date, days)`: Gives the date so many days later. With a unit as its first argument it is `timestampadd`. */
  dateadd: (a: Argument, b: Argument) => Column;
  /** `datediff(end, start)`: Counts the days from `start` to `end`. With a unit as its first argument it is `timestampdiff`. */
  datediff: (a: Argument, b: Argument) => Column;
  /** `datepart(field, source)`: Gives one field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction. Also written `extract(field FROM source)`. */
  datepart: (a: Argument, b: Argument) => Column;
  /** `day(date)`: Gives the day of the month. */
  day: (a: Argument) => Column;
  /** `dayname(date)`: Gives the first three letters of the English name of the day of the week. */
  dayname: (a: Argument) => Column;
  /** `dayofmonth(date)`: Gives the day of the month. */
  dayofmonth: (a: Argument) => Column;
  /** `dayofweek(date)`: Gives the day of the week, from 1 for Sunday to 7 for Saturday. */
  dayofweek: (a: Argument) => Column;
  /** `dayofyear(date)`: Gives the day of the year, from 1 to 366. */
  dayofyear: (a: Argument) => Column;
  /** `decimal(value)`: Casts a value to DECIMAL(10,0). */
  decimal: (a: Argument) => Column;
  /** `decode(bytes, charset | value, key, result, ...[, default])`: With two arguments, reads bytes as text in a character set, as `encode` names them. With more, gives the result after the first key that equals the value, NULL matching NULL, or else the default. */
  decode: (a: Argument, ...rest: Argument[]) => Column;
  /** `degrees(number)`: Converts radians to degrees. */
  degrees: (a: Argument) => Column;
  /** `dense_rank()`: The rank of the row. Equal rows share one, and leave no gap. */
  dense_rank: (...rest: Argument[]) => Column;
  /** `div(left, right)`: Divides and drops the fraction, giving a BIGINT. */
  div: (a: Argument, b: Argument) => Column;
  /** `double(value)`: Casts a value to DOUBLE. */
  double: (a: Argument) => Column;
  /** `e()`: The base of natural logarithms. */
  e: () => Column;
  /** `element_at(array, position | map, key)`: The element at a position from 1, or back from -1; or the value under a key. With ANSI on, a position past the end fails. */
  element_at: (a: Argument, b: Argument) => Column;
  /** `elt(n, value, ...)`: Gives the n-th of the values, counting from 1. Where there is none: NULL, or an error in ANSI mode. */
  elt: (a: Argument, ...rest: Argument[]) => Column;
  /** `encode(text, charset)`: Gives the bytes of the text in one of US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16, UTF-32. */
  encode: (a: Argument, b: Argument) => Column;
  /** `endswith(text | bytes, needle)`: Tells whether the needle is at the end of the first value. */
  endswith: (a: Argument, b: Argument) => Column;
  /** `equal_null(left, right)`: Whether two values are equal or both NULL, as `<=>` gives. */
  equal_null: (a: Argument, b: Argument) => Column;
  /** `every(condition)`: Whether the condition is true in every row where it is not NULL. */
  every: (a: Argument) => Column;
  /** `exists(array, element -> condition)`: Whether the condition is true for some element. */
  exists: (a: Argument, b: Argument) => Column;
  /** `exp(number)`: e to the power of a number. */
  exp: (a: Argument) => Column;
  /** `explode(collection)`: A row for each element of an array (col), or each entry of a map (key, value). */
  explode: (a: Argument) => Column;
  /** `explode_outer(collection)`: Like explode, but gives one row of NULLs where that gives none. */
  explode_outer: (a: Argument) => Column;
  /** `expm1(number)`: `exp(number) - 1`, exact also near zero. */
  expm1: (a: Argument) => Column;
  /** `extract(field, source)`: Gives one field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction. Also written `extract(field FROM source)`. */
  extract: (a: Argument, b: Argument) => Column;
  /** `factorial(integer)`: The product of the numbers from 1 to this one; NULL outside 0 to 20. */
  factorial: (a: Argument) => Column;
  /** `filter(array, (element[, index]) -> condition)`: The elements for which the condition is true. */
  filter: (a: Argument, b: Argument) => Column;
  /** `find_in_set(text, list)`: Gives the position of the text among the items of a comma-separated list, from 1, or 0. */
  find_in_set: (a: Argument, b: Argument) => Column;
  /** `first(value[, ignoreNulls])`: The first value of the group or frame. NULL counts, unless IGNORE NULLS or the second argument says otherwise. */
  first: (a: Argument, b?: Argument) => Column;
  /** `first_value(value[, ignoreNulls])`: The first value of the group or frame. NULL counts, unless IGNORE NULLS or the second argument says otherwise. */
  first_value: (a: Argument, b?: Argument) => Column;
  /** `flatten(arrays)`: Joins an array of arrays into one; NULL if any of them is. */
  flatten: (a: Argument) => Column;
  /** `float(value)`: Casts a value to FLOAT. */
  float: (a: Argument) => Column;
  /** `floor(number[, scale])`: Rounds down, to a whole number or to `scale` digits after the point. */
  floor: (a: Argument, b?: Argument) => Column;
  /** `forall(array, element -> condition)`: Whether the condition is true for every element. */
  forall: (a: Argument, b: Argument) => Column;
  /** `format_number(number, places | pattern)`: Writes a number with commas and that many decimal places, or by a pattern of Java's DecimalFormat. Ties round to even. */
  format_number: (a: Argument, b: Argument) => Column;
  /** `format_string(format, value, ...)`: Fills in a format as Java's Formatter does, with the conversions `%s %b %c %d %o %x %e %f %g %n` and `%%`. */
  format_string: (a: Argument, ...rest: Argument[]) => Column;
  /** `from_base32(text)`: Reads base 32, passing over any character that is not a part of it. */
  from_base32: (a: Argument) => Column;
  /** `from_csv(text, schema[, options])`: Reads one record of CSV as a struct, with the options of CSV files. A cell that does not fit is NULL. */
  from_csv: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `from_json(text, schema[, options])`: Reads JSON as a struct, array, map or variant, with the options of JSON files. What does not fit is NULL. */
  from_json: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `from_unixtime(seconds[, pattern])`: Writes the instant so many seconds after 1970-01-01 00:00:00 UTC, as the session's clocks show it. */
  from_unixtime: (a: Argument, b?: Argument) => Column;
  /** `from_utc_timestamp(timestamp, zone)`: Moves a timestamp forward by a zone's offset: from what clocks show in UTC to what they show there. */
  from_utc_timestamp: (a: Argument, b: Argument) => Column;
  /** `from_xml(text, schema[, options])`: Reads an XML element as a struct or variant. An attribute is a field with _ before its name; text is _VALUE. */
  from_xml: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `get(array, index)`: The element at an index from 0, or NULL where there is none, whatever the ANSI setting. */
  get: (a: Argument, b: Argument) => Column;
  /** `get_json_object(json, path)`: The text at a path of steps .key, ['key'], [index] and [*] after $. NULL where there is none, or for bad JSON. */
  get_json_object: (a: Argument, b: Argument) => Column;
  /** `getbit(integer, position)`: The bit at a position, where 0 is the lowest. */
  getbit: (a: Argument, b: Argument) => Column;
  /** `greatest(value, value, ...)`: The highest of the values that are not NULL. */
  greatest: (...rest: Argument[]) => Column;
  /** `grouping(key)`: 1 in the rows of ROLLUP, CUBE or GROUPING SETS that total over the key, and 0 in those that are grouped by it. */
  grouping: (a: Argument) => Column;
  /** `grouping_id([key, …])`: The values of grouping for all the keys as the bits of one number, the last key lowest. */
  grouping_id: (...rest: Argument[]) => Column;
  /** `hash(value, ...)`: Gives the 32-bit Murmur3 hash of the values, the one by which Spark buckets rows. NULLs are skipped. */
  hash: (...rest: Argument[]) => Column;
  /** `hex(value)`: The hexadecimal digits of a BIGINT, or of the bytes of text or a BINARY. */
  hex: (a: Argument) => Column;
  /** `histogram_numeric(value, bins)`: An approximate histogram: for each of at most so many bins, its centre x and its height y. */
  histogram_numeric: (a: Argument, b: Argument) => Column;
  /** `hmac(key, message[, algorithm])`: Gives the keyed digest of the message as bytes, with MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512; by default SHA-256. */
  hmac: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `hour(timestamp or time)`: Gives the hour, from 0 to 23. */
  hour: (a: Argument) => Column;
  /** `hypot(x, y)`: The distance from the origin to the point (x, y), with no overflow on the way. */
  hypot: (a: Argument, b: Argument) => Column;
  /** `if(condition, result, otherwise)`: One value if a condition holds, and another if it is false or NULL. */
  if: (a: Argument, b: Argument, c: Argument) => Column;
  /** `ifnull(value, fallback)`: A value, or a fallback where it is NULL. */
  ifnull: (a: Argument, b: Argument) => Column;
  /** `ilike(text, pattern[, escape])`: The same as `like`, without regard to case. */
  ilike: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `in(value, item, ...)`: Whether a value equals an item of a list. It is NULL when none does and one is NULL. */
  in: (a: Argument, ...rest: Argument[]) => Column;
  /** `initcap(text)`: Gives each word a capital first letter and small others. Only a space ends a word. */
  initcap: (a: Argument) => Column;
  /** `inline(structs)`: A row for each struct of an array, with its fields as the columns. */
  inline: (a: Argument) => Column;
  /** `inline_outer(structs)`: Like inline, but gives one row of NULLs where that gives none. */
  inline_outer: (a: Argument) => Column;
  /** `input_file_block_length()`: Gives the length of the part of the file that was read, or -1 for a row that is not from a file. */
  input_file_block_length: () => Column;
  /** `input_file_block_start()`: Gives where the part of the file that was read starts, or -1 for a row that is not from a file. */
  input_file_block_start: () => Column;
  /** `input_file_name()`: Gives the address of the file that the row is from, or an empty string for a row that is not from a file. */
  input_file_name: () => Column;
  /** `instr(text, needle[, start[, occurrence]])`: Gives the position of an occurrence of the needle, from 1, or 0. A negative start searches backwards. */
  instr: (a: Argument, b: Argument, c?: Argument, d?: Argument) => Column;
  /** `int(value)`: Casts a value to INT. */
  int: (a: Argument) => Column;
  /** `is_valid_utf8(text | bytes)`: Tells whether the bytes are valid UTF-8. */
  is_valid_utf8: (a: Argument) => Column;
  /** `is_valid_variant(variant)`: Whether the bytes of a VARIANT, such as one from another program's file, are well formed. */
  is_valid_variant: (a: Argument) => Column;
  /** `is_variant_null(variant)`: Whether a VARIANT holds JSON's null. False for SQL's NULL. */
  is_variant_null: (a: Argument) => Column;
  /** `isnan(number)`: Whether a number is NaN. NULL is not. */
  isnan: (a: Argument) => Column;
  /** `isnotnull(value)`: Whether a value is anything but NULL. */
  isnotnull: (a: Argument) => Column;
  /** `isnull(value)`: Whether a value is NULL. */
  isnull: (a: Argument) => Column;
  /** `jaro_winkler_similarity(first, second)`: Gives the Jaro-Winkler similarity, from 0 for nothing in common to 1 for equal strings. */
  jaro_winkler_similarity: (a: Argument, b: Argument) => Column;
  /** `json_array_length(json)`: The number of items in a JSON array. NULL for any other text. */
  json_array_length: (a: Argument) => Column;
  /** `json_object_keys(json)`: The keys of a JSON object, in order. NULL for any other text. */
  json_object_keys: (a: Argument) => Column;
  /** `json_tuple(json, key, …)`: One row with the text under each key of a JSON object, in columns c0, c1 and so on. */
  json_tuple: (a: Argument, ...rest: Argument[]) => Column;
  /** `kurtosis(value)`: The excess kurtosis of a whole population. */
  kurtosis: (a: Argument) => Column;
  /** `lag(value[, offset[, default]])`: The value so many rows before this one, or the default where there is no such row. */
  lag: (a: Argument, b?: Argument, c?: Argument) => Column;
  /** `last(value[, ignoreNulls])`: The last value of the group or frame. NULL counts, unless IGNORE NULLS or the second argument says otherwise. */
  last: (a: Argument, b?: Argument) => Column;
  /** `last_day(date)`: Gives the last day of the date's month. */
  last_day: (a: Argument) => Column;
  /** `last_value(value[, ignoreNulls])`: The last value of the group or frame. NULL counts, unless IGNORE NULLS or the second argument says otherwise. */
  last_value: (a: Argument, b?: Argument) => Column;
  /** `lcase(text)`: Converts text to small letters. */
  lcase: (a: Argument) => Column;
  /** `lead(value[, offset[, default]])`: The value so many rows after this one, or the default where there is no such row. */
  lead: (a: Argument, b?: Argument, c?: Argument) => Column;
  /** `least(value, value, ...)`: The lowest of the values that are not NULL. */
  least: (...rest: Argument[]) => Column;
  /** `left(text | bytes, length)`: Gives the first characters or bytes. */
  left: (a: Argument, b: Argument) => Column;
  /** `len(text | bytes)`: Counts the characters of a string, trailing spaces included, or the bytes of a binary value. */
  len: (a: Argument) => Column;
  /** `length(text | bytes)`: Counts the characters of a string, trailing spaces included, or the bytes of a binary value. */
  length: (a: Argument) => Column;
  /** `levenshtein(first, second[, threshold])`: Counts the insertions, deletions and replacements that turn one string into the other; -1 above the threshold. */
  levenshtein: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `like(text, pattern[, escape])`: Tells whether the whole text fits the pattern, in which `_` stands for one character and `%` for any number. The escape character, by default a backslash, makes them literal. Also written `text LIKE pattern ESCAPE escape`. */
  like: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `listagg([DISTINCT] value[, delimiter])`: Joins the strings or bytes that are not NULL, in the order of WITHIN GROUP if there is one. */
  listagg: (a: Argument, b?: Argument) => Column;
  /** `ln(number)`: The natural logarithm; NULL unless the number is above zero. */
  ln: (a: Argument) => Column;
  /** `localtime([precision])`: Gives the time of day in the session's time zone, with up to six digits after the point. */
  localtime: (a?: Argument) => Column;
  /** `localtimestamp()`: Gives what clocks in the session's time zone showed when the statement began, as a TIMESTAMP_NTZ. */
  localtimestamp: () => Column;
  /** `locate(needle, text[, start])`: Gives the position of the needle at or after start, from 1, or 0. Also written `position(needle IN text)`. */
  locate: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `log([base, ]number)`: The logarithm to a base, by default e; NULL unless both are above zero. */
  log: (a: Argument, b?: Argument) => Column;
  /** `log10(number)`: The logarithm to base 10; NULL unless the number is above zero. */
  log10: (a: Argument) => Column;
  /** `log1p(number)`: `ln(1 + number)`, exact also near zero. */
  log1p: (a: Argument) => Column;
  /** `log2(number)`: The logarithm to base 2; NULL unless the number is above zero. */
  log2: (a: Argument) => Column;
  /** `lower(text)`: Converts text to small letters. */
  lower: (a: Argument) => Column;
  /** `lpad(text | bytes, length[, pad])`: Fills the start with the pad, by default spaces or zero bytes, up to the length. A longer value is cut. */
  lpad: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `ltrim([characters, ]text)`: Removes spaces, or any of the characters, from the start. Also written `trim(LEADING characters FROM text)`. */
  ltrim: (a: Argument, b?: Argument) => Column;
  /** `luhn_check(digits)`: Tells whether a string of digits ends with its Luhn check digit, as a card number does. */
  luhn_check: (a: Argument) => Column;
  /** `make_date(year, month, day)`: Makes a date. Where there is no such date it gives NULL, or fails in ANSI mode. */
  make_date: (a: Argument, b: Argument, c: Argument) => Column;
  /** `make_dt_interval([days[, hours[, minutes[, seconds]]]])`: Makes a day-time interval. */
  make_dt_interval: (a?: Argument, b?: Argument, c?: Argument, d?: Argument) => Column;
  /** `make_interval(years[, months[, weeks[, days[, hours[, minutes[, seconds]]]]]])`: Makes a calendar interval, which keeps months, days and time apart. Overflow gives NULL, or fails in ANSI mode. */
  make_interval: (a?: Argument, b?: Argument, c?: Argument, d?: Argument, e?: Argument, f?: Argument, g?: Argument) => Column;
  /** `make_time(hour, minute, second)`: Makes a time of day, and fails where there is no such time. */
  make_time: (a: Argument, b: Argument, c: Argument) => Column;
  /** `make_timestamp(year, month, day, hour, minute, second[, zone] | date[, time[, zone]])`: Makes the timestamp at which a zone's clocks, by default the session's, show the fields. A field out of range gives NULL, or fails in ANSI mode. */
  make_timestamp: (...rest: Argument[]) => Column;
  /** `make_timestamp_ltz(year, month, day, hour, minute, second[, zone] | date, time[, zone])`: Makes the instant at which a zone's clocks, by default the session's, show the fields. A field out of range gives NULL, or fails in ANSI mode. */
  make_timestamp_ltz: (...rest: Argument[]) => Column;
  /** `make_timestamp_ntz(year, month, day, hour, minute, second | date, time)`: Makes a TIMESTAMP_NTZ from the fields. A field out of range gives NULL, or fails in ANSI mode. */
  make_timestamp_ntz: (...rest: Argument[]) => Column;
  /** `make_valid_utf8(text | bytes)`: Reads the bytes as UTF-8, with U+FFFD for each invalid sequence. */
  make_valid_utf8: (a: Argument) => Column;
  /** `make_ym_interval([years[, months]])`: Makes a year-month interval. */
  make_ym_interval: (a?: Argument, b?: Argument) => Column;
  /** `map(key, value, …)`: A map of the pairs. */
  map: (...rest: Argument[]) => Column;
  /** `map_concat(map, …)`: A map of the entries of all the maps. */
  map_concat: (...rest: Argument[]) => Column;
  /** `map_contains_key(map, key)`: Whether the map has the key. */
  map_contains_key: (a: Argument, b: Argument) => Column;
  /** `map_entries(map)`: An array of structs, each with a key and its value. */
  map_entries: (a: Argument) => Column;
  /** `map_filter(map, (key, value) -> condition)`: The entries for which the condition is true. */
  map_filter: (a: Argument, b: Argument) => Column;
  /** `map_from_arrays(keys, values)`: A map of the keys and values at the same positions. */
  map_from_arrays: (a: Argument, b: Argument) => Column;
  /** `map_from_entries(entries)`: A map from an array of structs that each have a key and a value; NULL if any of them is. */
  map_from_entries: (a: Argument) => Column;
  /** `map_keys(map)`: An array of the keys. */
  map_keys: (a: Argument) => Column;
  /** `map_values(map)`: An array of the values. */
  map_values: (a: Argument) => Column;
  /** `map_zip_with(map, map, (key, left, right) -> value)`: A map with the keys of both, and what the lambda gives for each. A map that lacks the key gives NULL. */
  map_zip_with: (a: Argument, b: Argument, c: Argument) => Column;
  /** `mask(str[, upperChar[, lowerChar[, digitChar[, otherChar]]]])`: Hides capitals, small letters, digits and other characters, by default as X, x and n. NULL keeps a kind. */
  mask: (a: Argument, b?: Argument, c?: Argument, d?: Argument, e?: Argument) => Column;
  /** `max(value)`: The greatest value that is not NULL. */
  max: (a: Argument) => Column;
  /** `max_by(value, key[, count])`: The value in the row with the greatest key; with a count, an array of those in that many rows. */
  max_by: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `md5(bytes)`: Gives the MD5 digest in hexadecimal. */
  md5: (a: Argument) => Column;
  /** `mean([DISTINCT] value)`: The mean of numbers or intervals. That of decimals is exact to four more places. */
  mean: (a: Argument) => Column;
  /** `median(value)`: The middle value, or the mean of the middle two. */
  median: (a: Argument) => Column;
  /** `min(value)`: The least value that is not NULL. */
  min: (a: Argument) => Column;
  /** `min_by(value, key[, count])`: The value in the row with the least key; with a count, an array of those in that many rows. */
  min_by: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `minute(timestamp or time)`: Gives the minute of the hour. */
  minute: (a: Argument) => Column;
  /** `mod(left, right)`: The remainder of a division, with the sign of the dividend. */
  mod: (a: Argument, b: Argument) => Column;
  /** `mode([value[, deterministic]])`: The most frequent value. Of several, WITHIN GROUP gives the first in its order, and `deterministic` the least. */
  mode: (a?: Argument, b?: Argument) => Column;
  /** `monotonically_increasing_id()`: Numbers the rows from 0, in the order in which they arrive. */
  monotonically_increasing_id: () => Column;
  /** `month(date)`: Gives the month, from 1 to 12. */
  month: (a: Argument) => Column;
  /** `monthname(date)`: Gives the first three letters of the English name of the month. */
  monthname: (a: Argument) => Column;
  /** `months_between(end, start[, round])`: Counts the months from `start` to `end`: a whole number if both are the same day or the last day of their months, else with a fraction of 31 days, rounded to 8 places unless `round` is false. */
  months_between: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `named_struct(name, value, …)`: A struct with the given fields. */
  named_struct: (...rest: Argument[]) => Column;
  /** `nanvl(number, fallback)`: A number, or a fallback where it is NaN. */
  nanvl: (a: Argument, b: Argument) => Column;
  /** `negative(value)`: A number or an interval with its sign reversed, as a prefix minus gives. */
  negative: (a: Argument) => Column;
  /** `next_day(date, day_of_week)`: Gives the first later date that falls on a day of the week, written as Fr, Fri or Friday. */
  next_day: (a: Argument, b: Argument) => Column;
  /** `not(condition)`: The opposite of a condition. The opposite of NULL is NULL. */
  not: (a: Argument) => Column;
  /** `now()`: Gives the instant at which the statement began. */
  now: () => Column;
  /** `nth_value(value, n)`: The value in the nth row of the frame, counting from 1. */
  nth_value: (a: Argument, b: Argument) => Column;
  /** `ntile(buckets)`: Splits the partition into so many buckets, as even as can be, and gives the number of the bucket from 1. */
  ntile: (a?: Argument) => Column;
  /** `nullif(value, other)`: A value, or NULL where it equals the other. */
  nullif: (a: Argument, b: Argument) => Column;
  /** `nullifzero(value)`: A value, or NULL where it is zero. */
  nullifzero: (a: Argument) => Column;
  /** `nvl(value, fallback)`: A value, or a fallback where it is NULL. */
  nvl: (a: Argument, b: Argument) => Column;
  /** `nvl2(value, if_present, if_null)`: One result where a value is not NULL, and another where it is. */
  nvl2: (a: Argument, b: Argument, c: Argument) => Column;
  /** `octet_length(text | bytes)`: Counts bytes; those of a string in UTF-8. */
  octet_length: (a: Argument) => Column;
  /** `or(condition, condition)`: Whether either condition holds. */
  or: (...rest: Argument[]) => Column;
  /** `overlay(text | bytes, replacement, start[, length])`: Writes the replacement over length characters from start; by default over as many as it has. Also written `overlay(text PLACING replacement FROM start FOR length)`. */
  overlay: (a: Argument, b: Argument, c: Argument, d?: Argument) => Column;
  /** `parse_json(json)`: Reads JSON as a VARIANT. Text that is not JSON, or repeats a key, is an error. */
  parse_json: (a: Argument) => Column;
  /** `parse_url(url, part[, key])`: Gives the PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL, or the value of a key in its QUERY. A malformed URL gives NULL, or an error in ANSI mode. */
  parse_url: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `percent_rank()`: The rank on a scale from 0 to 1. */
  percent_rank: (...rest: Argument[]) => Column;
  /** `percentile(value, percentage[, frequency])`: The exact percentile, interpolated between neighbours, for a fraction from 0 to 1 or an array of them. */
  percentile: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `percentile_approx(value, percentage[, accuracy])`: The least value that the given fraction of the values do not exceed. It is exact, whatever accuracy is asked for. */
  percentile_approx: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `percentile_cont(percentage)`: The percentile of the WITHIN GROUP key, interpolated between neighbours. */
  percentile_cont: (a: Argument) => Column;
  /** `percentile_disc(percentage)`: The first WITHIN GROUP key whose cumulative share reaches the fraction. */
  percentile_disc: (a: Argument) => Column;
  /** `pg_advisory_unlock_all()`: Gives NULL, as a session can hold no advisory locks. Connection pools call it to reset a session. */
  pg_advisory_unlock_all: () => Column;
  /** `pg_backend_pid()`: Gives the number of this session, which pg_cancel_backend and pg_terminate_backend take. */
  pg_backend_pid: () => Column;
  /** `pg_cancel_backend(pid)`: Cancels the running statement of a session of the same user. It gives false where there is no such session. */
  pg_cancel_backend: (a: Argument) => Column;
  /** `pg_sleep(seconds)`: Waits, and gives NULL. It can be cancelled. */
  pg_sleep: (a: Argument) => Column;
  /** `pg_terminate_backend(pid)`: Ends a session of the same user. It gives false where there is no such session. */
  pg_terminate_backend: (a: Argument) => Column;
  /** `pg_typeof(value)`: Gives the name of the PostgreSQL type that a value is sent as. The value is not evaluated. */
  pg_typeof: (a: Argument) => Column;
  /** `pi()`: The ratio of a circle’s circumference to its diameter. */
  pi: () => Column;
  /** `pmod(left, right)`: The remainder of a division; never negative for a positive divisor. */
  pmod: (a: Argument, b: Argument) => Column;
  /** `posexplode(collection)`: Like explode, with the position from 0 (pos) as the first column. */
  posexplode: (a: Argument) => Column;
  /** `posexplode_outer(collection)`: Like posexplode, but gives one row of NULLs where that gives none. */
  posexplode_outer: (a: Argument) => Column;
  /** `position(needle, text[, start])`: Gives the position of the needle at or after start, from 1, or 0. Also written `position(needle IN text)`. */
  position: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `positive(value)`: A number or an interval unchanged, as a prefix plus gives. */
  positive: (a: Argument) => Column;
  /** `pow(base, exponent)`: A number to the power of another. */
  pow: (a: Argument, b: Argument) => Column;
  /** `power(base, exponent)`: A number to the power of another. */
  power: (a: Argument, b: Argument) => Column;
  /** `printf(format, value, ...)`: Fills in a format as Java's Formatter does, with the conversions `%s %b %c %d %o %x %e %f %g %n` and `%%`. */
  printf: (a: Argument, ...rest: Argument[]) => Column;
  /** `quarter(date)`: Gives the quarter of the year, from 1 to 4. */
  quarter: (a: Argument) => Column;
  /** `quote(text)`: Puts the text in single quotes, with a backslash before each one inside it. */
  quote: (a: Argument) => Column;
  /** `radians(number)`: Converts degrees to radians. */
  radians: (a: Argument) => Column;
  /** `raise_error(message)`: Fails the statement with a message, if it is evaluated. */
  raise_error: (a: Argument) => Column;
  /** `rand([seed])`: A random DOUBLE from 0 up to, but not including, 1. */
  rand: (a?: Argument) => Column;
  /** `randn([seed])`: A random DOUBLE from the standard normal distribution. */
  randn: (a?: Argument) => Column;
  /** `random([seed])`: A random DOUBLE from 0 up to, but not including, 1. */
  random: (a?: Argument) => Column;
  /** `randstr(length[, seed])`: Random text of a constant length, made of digits and ASCII letters. */
  randstr: (a: Argument, b?: Argument) => Column;
  /** `rank()`: The rank of the row. Equal rows share one, and leave a gap after it. */
  rank: (...rest: Argument[]) => Column;
  /** `reduce(array, start, (state, element) -> state[, state -> result])`: Folds the elements into a state, from the left, and gives that or what the last lambda makes of it. */
  reduce: (a: Argument, b: Argument, c: Argument, d?: Argument) => Column;
  /** `regexp(text, pattern)`: Tells whether a Java regular expression matches anywhere in the text. Also written `text RLIKE pattern`. */
  regexp: (a: Argument, b: Argument) => Column;
  /** `regexp_count(text, pattern)`: Counts the matches. */
  regexp_count: (a: Argument, b: Argument) => Column;
  /** `regexp_extract(text, pattern[, group])`: Gives a group of the first match, by default group 1; 0 is the whole match. Empty where nothing matches. */
  regexp_extract: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `regexp_extract_all(text, pattern[, group])`: Gives a group of every match, by default group 1; 0 is the whole match. */
  regexp_extract_all: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `regexp_instr(text, pattern[, group])`: Gives the position of the first match, from 1, or 0. As in Spark, the group makes no difference. */
  regexp_instr: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `regexp_like(text, pattern)`: Tells whether a Java regular expression matches anywhere in the text. Also written `text RLIKE pattern`. */
  regexp_like: (a: Argument, b: Argument) => Column;
  /** `regexp_replace(text, pattern, replacement[, start])`: Replaces every match from position start on. In the replacement, `$1` or `${name}` stands for a group. */
  regexp_replace: (a: Argument, b: Argument, c: Argument, d?: Argument) => Column;
  /** `regexp_substr(text, pattern)`: Gives the first match, or NULL where there is none or it is empty. */
  regexp_substr: (a: Argument, b: Argument) => Column;
  /** `regr_avgx(y, x)`: The mean of x over the rows in which neither value is NULL. */
  regr_avgx: (a: Argument, b: Argument) => Column;
  /** `regr_avgy(y, x)`: The mean of y over the rows in which neither value is NULL. */
  regr_avgy: (a: Argument, b: Argument) => Column;
  /** `regr_count(y, x)`: Counts the rows in which neither value is NULL. */
  regr_count: (a: Argument, b: Argument) => Column;
  /** `regr_intercept(y, x)`: Where the least-squares line of y on x crosses x = 0. */
  regr_intercept: (a: Argument, b: Argument) => Column;
  /** `regr_r2(y, x)`: The share of the variance of y that the least-squares line explains. */
  regr_r2: (a: Argument, b: Argument) => Column;
  /** `regr_slope(y, x)`: The slope of the least-squares line of y on x. */
  regr_slope: (a: Argument, b: Argument) => Column;
  /** `regr_sxx(y, x)`: The sum of the squared deviations of x. */
  regr_sxx: (a: Argument, b: Argument) => Column;
  /** `regr_sxy(y, x)`: The sum of the products of the deviations of x and y. */
  regr_sxy: (a: Argument, b: Argument) => Column;
  /** `regr_syy(y, x)`: The sum of the squared deviations of y. */
  regr_syy: (a: Argument, b: Argument) => Column;
  /** `repeat(text, count)`: Writes the text count times over. */
  repeat: (a: Argument, b: Argument) => Column;
  /** `replace(text, needle[, replacement])`: Replaces every occurrence of the needle, by default with nothing. */
  replace: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `reverse(text | bytes | array)`: Puts the characters, bytes or elements in the opposite order. */
  reverse: (a: Argument) => Column;
  /** `right(text, length)`: Gives the last characters. */
  right: (a: Argument, b: Argument) => Column;
  /** `rint(number)`: The nearest whole number as a DOUBLE; a tie goes to the even one. */
  rint: (a: Argument) => Column;
  /** `rlike(text, pattern)`: Tells whether a Java regular expression matches anywhere in the text. Also written `text RLIKE pattern`. */
  rlike: (a: Argument, b: Argument) => Column;
  /** `round(number[, scale])`: Rounds to `scale` digits after the point; a tie goes away from zero. */
  round: (a: Argument, b?: Argument) => Column;
  /** `row_number()`: The number of the row in its partition, from 1. */
  row_number: () => Column;
  /** `rpad(text | bytes, length[, pad])`: Fills the end with the pad, by default spaces or zero bytes, up to the length. A longer value is cut. */
  rpad: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `rtrim([characters, ]text)`: Removes spaces, or any of the characters, from the end. Also written `trim(TRAILING characters FROM text)`. */
  rtrim: (a: Argument, b?: Argument) => Column;
  /** `schema_of_csv(sample[, options])`: The type of a constant record of CSV, in the form that from_csv takes. */
  schema_of_csv: (a: Argument, b?: Argument) => Column;
  /** `schema_of_json(sample[, options])`: The type of a constant JSON text, in the form that from_json takes. */
  schema_of_json: (a: Argument, b?: Argument) => Column;
  /** `schema_of_variant(variant)`: The type of what a VARIANT holds. */
  schema_of_variant: (a: Argument) => Column;
  /** `schema_of_variant_agg(variant)`: The one type that describes what all the VARIANT values of a group hold. */
  schema_of_variant_agg: (a: Argument) => Column;
  /** `schema_of_xml(sample[, options])`: The type of a constant XML element, in the form that from_xml takes. */
  schema_of_xml: (a: Argument, b?: Argument) => Column;
  /** `sec(number)`: The secant of an angle in radians. */
  sec: (a: Argument) => Column;
  /** `second(timestamp or time)`: Gives the whole seconds of the minute. */
  second: (a: Argument) => Column;
  /** `sentences(text[, language[, country]])`: Splits prose into sentences, each an array of its words. The rules are the same for every language. */
  sentences: (a: Argument, b?: Argument, c?: Argument) => Column;
  /** `sequence(start, stop[, step])`: The integers, dates or timestamps from start to stop, both included. The step is one, or one day, towards the stop. */
  sequence: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `session_user()`: Gives the name of the user of this session. */
  session_user: () => Column;
  /** `session_window(timestamp, gap)`: Groups rows that follow each other within the gap. It adds a column session_window, a struct of start and end. */
  session_window: (...rest: Argument[]) => Column;
  /** `set_config(name, value, is_local)`: Changes a setting as SET does, or as SET LOCAL does where is_local is true, and gives its new value. */
  set_config: (a: Argument, b: Argument, c: Argument) => Column;
  /** `sha(bytes)`: Gives the SHA-1 digest in hexadecimal. */
  sha: (a: Argument) => Column;
  /** `sha1(bytes)`: Gives the SHA-1 digest in hexadecimal. */
  sha1: (a: Argument) => Column;
  /** `sha2(bytes, bits)`: Gives the SHA-2 digest of 224, 256 (also written 0), 384 or 512 bits in hexadecimal; NULL for other sizes. */
  sha2: (a: Argument, b: Argument) => Column;
  /** `shiftleft(integer, places)`: Moves the bits left, dropping those that leave. */
  shiftleft: (a: Argument, b: Argument) => Column;
  /** `shiftright(integer, places)`: Moves the bits right, keeping the sign. */
  shiftright: (a: Argument, b: Argument) => Column;
  /** `shiftrightunsigned(integer, places)`: Moves the bits right, filling with zeros. */
  shiftrightunsigned: (a: Argument, b: Argument) => Column;
  /** `shuffle(array[, seed])`: The array in a random order. A seed makes the order repeatable. */
  shuffle: (a: Argument, b?: Argument) => Column;
  /** `sign(value)`: -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  sign: (a: Argument) => Column;
  /** `signum(value)`: -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  signum: (a: Argument) => Column;
  /** `sin(number)`: The sine of an angle in radians. */
  sin: (a: Argument) => Column;
  /** `sinh(number)`: The hyperbolic sine. */
  sinh: (a: Argument) => Column;
  /** `size(collection)`: The number of elements of an array or a map. That of NULL is -1, or NULL with ANSI on. */
  size: (a: Argument) => Column;
  /** `skewness(value)`: The skewness of a whole population. */
  skewness: (a: Argument) => Column;
  /** `slice(array, start, length)`: At most so many elements, from a position that counts from 1, or back from -1. */
  slice: (a: Argument, b: Argument, c: Argument) => Column;
  /** `smallint(value)`: Casts a value to SMALLINT. */
  smallint: (a: Argument) => Column;
  /** `some(condition)`: Whether the condition is true in some row. */
  some: (a: Argument) => Column;
  /** `sort_array(array[, ascending])`: The array in order. NULL is the least element. */
  sort_array: (a: Argument, b?: Argument) => Column;
  /** `soundex(text)`: Gives the Soundex code, which English words that sound alike share. Text that starts with no letter is kept. */
  soundex: (a: Argument) => Column;
  /** `space(count)`: Gives a string of that many spaces. */
  space: (a: Argument) => Column;
  /** `spark_partition_id()`: Gives 0, the number of the one partition. */
  spark_partition_id: () => Column;
  /** `spark_version()`: Gives the release of Spark whose answers are followed. */
  spark_version: () => Column;
  /** `split(text, pattern[, limit])`: Cuts the text at each match of a regular expression; with a positive limit, into at most that many pieces. */
  split: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `split_part(text, delimiter, n)`: Splits at a plain delimiter and gives the n-th part, from the end when negative; empty if there is none. */
  split_part: (a: Argument, b: Argument, c: Argument) => Column;
  /** `sqrt(number)`: The square root; NaN below zero. */
  sqrt: (a: Argument) => Column;
  /** `stack(rows, value, …)`: Lays the values out in so many rows, left to right, in columns col0, col1 and so on. */
  stack: (a: Argument, ...rest: Argument[]) => Column;
  /** `startswith(text | bytes, needle)`: Tells whether the needle is at the start of the first value. */
  startswith: (a: Argument, b: Argument) => Column;
  /** `std(value)`: The standard deviation of a sample. */
  std: (a: Argument) => Column;
  /** `stddev(value)`: The standard deviation of a sample. */
  stddev: (a: Argument) => Column;
  /** `stddev_pop(value)`: The standard deviation of a whole population. */
  stddev_pop: (a: Argument) => Column;
  /** `stddev_samp(value)`: The standard deviation of a sample. */
  stddev_samp: (a: Argument) => Column;
  /** `str_to_map(text[, pairPattern[, keyPattern]])`: Splits text into pairs, and each pair into a key and a value, at two regular expressions: by default `,` and `:`. */
  str_to_map: (a: Argument, b?: Argument, c?: Argument) => Column;
  /** `string(value)`: Casts a value to STRING. */
  string: (a: Argument) => Column;
  /** `string_agg([DISTINCT] value[, delimiter])`: Joins the strings or bytes that are not NULL, in the order of WITHIN GROUP if there is one. */
  string_agg: (a: Argument, b?: Argument) => Column;
  /** `struct(value [AS name], …)`: A struct of the values. A field is named by its alias or its column, or else col1, col2 and so on. */
  struct: (...rest: Argument[]) => Column;
  /** `substr(text | bytes, start[, length])`: Gives the part that begins at start, which counts from 1, or from the end when negative. Also written `substring(text FROM start FOR length)`. */
  substr: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `substring(text | bytes, start[, length])`: Gives the part that begins at start, which counts from 1, or from the end when negative. Also written `substring(text FROM start FOR length)`. */
  substring: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `substring_index(text, delimiter, count)`: Gives what is before the count-th delimiter or, for a negative count, after the count-th from the end. */
  substring_index: (a: Argument, b: Argument, c: Argument) => Column;
  /** `sum([DISTINCT] value)`: Adds up numbers or intervals. */
  sum: (a: Argument) => Column;
  /** `tan(number)`: The tangent of an angle in radians. */
  tan: (a: Argument) => Column;
  /** `tanh(number)`: The hyperbolic tangent. */
  tanh: (a: Argument) => Column;
  /** `time(value)`: Casts a value to TIME(6). */
  time: (a: Argument) => Column;
  /** `time_bucket(size, timestamp[, origin])`: Gives the start of the bucket that holds a timestamp. Buckets are one constant interval long and are counted from `origin`, by default 1970-01-01 on the session's clocks. */
  time_bucket: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `time_diff(unit, start, end)`: Counts whole units, from 'MICROSECOND' to 'HOUR', between two times of day. */
  time_diff: (a: Argument, b: Argument, c: Argument) => Column;
  /** `time_from_micros(microseconds)`: Gives the time of day so many microseconds after midnight, and fails outside the day. */
  time_from_micros: (a: Argument) => Column;
  /** `time_from_millis(milliseconds)`: Gives the time of day so many milliseconds after midnight, and fails outside the day. */
  time_from_millis: (a: Argument) => Column;
  /** `time_from_seconds(seconds)`: Gives the time of day so many seconds after midnight, and fails outside the day. */
  time_from_seconds: (a: Argument) => Column;
  /** `time_to_micros(time)`: Counts the microseconds since midnight. */
  time_to_micros: (a: Argument) => Column;
  /** `time_to_millis(time)`: Counts the milliseconds since midnight. */
  time_to_millis: (a: Argument) => Column;
  /** `time_to_seconds(time)`: Counts the seconds since midnight. */
  time_to_seconds: (a: Argument) => Column;
  /** `time_trunc(unit, time)`: Rounds a time of day down to a unit from 'MICROSECOND' to 'HOUR'. */
  time_trunc: (a: Argument, b: Argument) => Column;
  /** `timestamp(value)`: Casts a value to TIMESTAMP. */
  timestamp: (a: Argument) => Column;
  /** `timestamp_micros(microseconds)`: Gives the instant so many microseconds after 1970-01-01 00:00:00 UTC. */
  timestamp_micros: (a: Argument) => Column;
  /** `timestamp_millis(milliseconds)`: Gives the instant so many milliseconds after 1970-01-01 00:00:00 UTC. */
  timestamp_millis: (a: Argument) => Column;
  /** `timestamp_seconds(seconds)`: Gives the instant so many seconds after 1970-01-01 00:00:00 UTC. */
  timestamp_seconds: (a: Argument) => Column;
  /** `timestampadd(unit, amount, timestamp)`: Adds so many of a unit, from MICROSECOND to YEAR, written without quotes. Days and larger units keep the time of day; smaller ones are elapsed time. */
  timestampadd: (a: Argument, b: Argument, c: Argument) => Column;
  /** `timestampdiff(unit, start, end)`: Counts whole units, from MICROSECOND to YEAR, between what the session's clocks show at two timestamps. */
  timestampdiff: (a: Argument, b: Argument, c: Argument) => Column;
  /** `tinyint(value)`: Casts a value to TINYINT. */
  tinyint: (a: Argument) => Column;
  /** `to_base32(bytes)`: Writes the bytes in base 32, with the alphabet and padding of RFC 4648. */
  to_base32: (a: Argument) => Column;
  /** `to_binary(text[, format])`: Reads bytes from text in the format 'hex' (the default), 'base64' or 'utf-8'. */
  to_binary: (a: Argument, b?: Argument) => Column;
  /** `to_char(value, format)`: Writes a number by a format of `to_number`, with `#` for each digit if it does not fit; a date or time as `date_format` does; or bytes as 'base64', 'hex' or 'utf-8'. */
  to_char: (a: Argument, b: Argument) => Column;
  /** `to_csv(value[, options])`: Writes a struct as one record of CSV, with the options of CSV files. */
  to_csv: (a: Argument, b?: Argument) => Column;
  /** `to_date(text[, pattern])`: Reads a date by a datetime pattern, or as a cast does. Bad text gives NULL, or fails in ANSI mode. */
  to_date: (a: Argument, b?: Argument) => Column;
  /** `to_json(value[, options])`: Writes a struct, array, map or variant as JSON. The options are those of JSON files, and pretty. */
  to_json: (a: Argument, b?: Argument) => Column;
  /** `to_number(text, format)`: Reads a decimal by a format of: `0` and `9` for digits (a run that starts with 0 must be full), `.` or `D`, `,` or `G`, `$`, `S` for either sign, `MI` for a minus, and `PR` for a negative number in angle brackets. */
  to_number: (a: Argument, b: Argument) => Column;
  /** `to_time(text[, pattern])`: Reads a time of day by a datetime pattern, or as a cast does. Bad text fails. */
  to_time: (a: Argument, b?: Argument) => Column;
  /** `to_timestamp(text[, pattern])`: Reads a timestamp by a datetime pattern, or as a cast does. Bad text gives NULL, or fails in ANSI mode. */
  to_timestamp: (a: Argument, b?: Argument) => Column;
  /** `to_timestamp_ltz(text[, pattern])`: Reads an instant, in the session's zone unless the text names one, by a datetime pattern, or as a cast does. Bad text gives NULL, or fails in ANSI mode. */
  to_timestamp_ltz: (a: Argument, b?: Argument) => Column;
  /** `to_timestamp_ntz(text[, pattern])`: Reads a TIMESTAMP_NTZ by a datetime pattern, or as a cast does. Bad text gives NULL, or fails in ANSI mode. */
  to_timestamp_ntz: (a: Argument, b?: Argument) => Column;
  /** `to_unix_timestamp(value[, pattern])`: Counts the seconds from 1970-01-01 00:00:00 UTC to a date, a timestamp, or text read by a datetime pattern. */
  to_unix_timestamp: (a: Argument, b?: Argument) => Column;
  /** `to_utc_timestamp(timestamp, zone)`: Moves a timestamp back by a zone's offset: from what clocks show there to what they show in UTC. */
  to_utc_timestamp: (a: Argument, b: Argument) => Column;
  /** `to_varchar(value, format)`: Writes a number by a format of `to_number`, with `#` for each digit if it does not fit; a date or time as `date_format` does; or bytes as 'base64', 'hex' or 'utf-8'. */
  to_varchar: (a: Argument, b: Argument) => Column;
  /** `to_variant_object(value)`: An array, struct or map as a VARIANT. Unlike a cast, it turns structs and maps into objects. */
  to_variant_object: (a: Argument) => Column;
  /** `to_xml(value[, options])`: Writes a struct or variant as an XML element, named by the option rowTag. */
  to_xml: (a: Argument, b?: Argument) => Column;
  /** `transform(array, (element[, index]) -> value)`: An array of what the lambda gives for each element. The index counts from 0. */
  transform: (a: Argument, b: Argument) => Column;
  /** `transform_keys(map, (key, value) -> key)`: The map with the keys that the lambda gives. */
  transform_keys: (a: Argument, b: Argument) => Column;
  /** `transform_values(map, (key, value) -> value)`: The map with the values that the lambda gives. */
  transform_values: (a: Argument, b: Argument) => Column;
  /** `translate(text, from, to)`: Swaps each character of from for the one at the same place in to, and drops those that have none. */
  translate: (a: Argument, b: Argument, c: Argument) => Column;
  /** `trim([characters, ]text)`: Removes spaces, or any of the characters, from both ends. Also written `trim(BOTH characters FROM text)`. */
  trim: (a: Argument, b?: Argument) => Column;
  /** `trunc(date, unit)`: Gives the first day of the date's 'YEAR', 'QUARTER', 'MONTH' or 'WEEK' (a Monday); NULL for another unit. */
  trunc: (a: Argument, b: Argument) => Column;
  /** `try_add(left, right)`: Adds, giving NULL on overflow. */
  try_add: (a: Argument, b: Argument) => Column;
  /** `try_aes_decrypt(bytes, key[, mode[, padding[, additional]]])`: The same as `aes_decrypt`, with NULL in place of an error. */
  try_aes_decrypt: (a: Argument, b: Argument, c?: Argument, d?: Argument, e?: Argument) => Column;
  /** `try_avg([DISTINCT] value)`: Like avg, but NULL where the total overflows. */
  try_avg: (a: Argument) => Column;
  /** `try_divide(left, right)`: Divides, giving NULL for a zero divisor or on overflow. */
  try_divide: (a: Argument, b: Argument) => Column;
  /** `try_element_at(array, position | map, key)`: Like element_at, but NULL for a position past the end. */
  try_element_at: (a: Argument, b: Argument) => Column;
  /** `try_make_interval(years[, months[, weeks[, days[, hours[, minutes[, seconds]]]]]])`: Makes a calendar interval, which keeps months, days and time apart. Overflow gives NULL. */
  try_make_interval: (a: Argument, b?: Argument, c?: Argument, d?: Argument, e?: Argument, f?: Argument, g?: Argument) => Column;
  /** `try_make_timestamp(year, month, day, hour, minute, second[, zone] | date[, time[, zone]])`: Makes the timestamp at which a zone's clocks, by default the session's, show the fields. A field out of range gives NULL. */
  try_make_timestamp: (...rest: Argument[]) => Column;
  /** `try_make_timestamp_ltz(year, month, day, hour, minute, second[, zone] | date, time[, zone])`: Makes the instant at which a zone's clocks, by default the session's, show the fields. A field out of range gives NULL. */
  try_make_timestamp_ltz: (...rest: Argument[]) => Column;
  /** `try_make_timestamp_ntz(year, month, day, hour, minute, second | date, time)`: Makes a TIMESTAMP_NTZ from the fields. A field out of range gives NULL. */
  try_make_timestamp_ntz: (...rest: Argument[]) => Column;
  /** `try_mod(left, right)`: The remainder of a division, or NULL for a zero divisor. */
  try_mod: (a: Argument, b: Argument) => Column;
  /** `try_multiply(left, right)`: Multiplies, giving NULL on overflow. */
  try_multiply: (a: Argument, b: Argument) => Column;
  /** `try_parse_json(json)`: Like parse_json, but gives NULL where that fails. */
  try_parse_json: (a: Argument) => Column;
  /** `try_parse_url(url, part[, key])`: The same as `parse_url`, with NULL for a malformed URL in every mode. */
  try_parse_url: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `try_subtract(left, right)`: Subtracts, giving NULL on overflow. */
  try_subtract: (a: Argument, b: Argument) => Column;
  /** `try_sum([DISTINCT] value)`: Like sum, but NULL where the total overflows. */
  try_sum: (a: Argument) => Column;
  /** `try_to_binary(text[, format])`: The same as `to_binary`, with NULL in place of an error. */
  try_to_binary: (a: Argument, b?: Argument) => Column;
  /** `try_to_date(text[, pattern])`: Reads a date by a datetime pattern, or as a cast does. Bad text gives NULL. */
  try_to_date: (a: Argument, b?: Argument) => Column;
  /** `try_to_number(text, format)`: The same as `to_number`, with NULL for text that does not fit. */
  try_to_number: (a: Argument, b: Argument) => Column;
  /** `try_to_time(text[, pattern])`: Reads a time of day by a datetime pattern, or as a cast does. Bad text gives NULL. */
  try_to_time: (a: Argument, b?: Argument) => Column;
  /** `try_to_timestamp(text[, pattern])`: Reads a timestamp by a datetime pattern, or as a cast does. Bad text gives NULL. */
  try_to_timestamp: (a: Argument, b?: Argument) => Column;
  /** `try_url_decode(text)`: The same as `url_decode`, with NULL for a malformed escape. */
  try_url_decode: (a: Argument) => Column;
  /** `try_validate_utf8(text | bytes)`: Reads the bytes as UTF-8, and gives NULL if they are not valid. */
  try_validate_utf8: (a: Argument) => Column;
  /** `try_variant_array_append(variant, path, value)`: Like variant_array_append, but gives NULL where the path does not suit what the VARIANT holds. */
  try_variant_array_append: (a: Argument, b: Argument, c: Argument) => Column;
  /** `try_variant_get(variant, path[, type])`: Like variant_get, but gives NULL for a value that does not fit the type. */
  try_variant_get: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `try_variant_insert(variant, path, value)`: Like variant_insert, but gives NULL where the path does not suit what the VARIANT holds. */
  try_variant_insert: (a: Argument, b: Argument, c: Argument) => Column;
  /** `try_variant_set(variant, path, value[, create])`: Like variant_set, but gives NULL where the path does not suit what the VARIANT holds. */
  try_variant_set: (a: Argument, b: Argument, c: Argument, d?: Argument) => Column;
  /** `typeof(value)`: Gives the name of the type of a value, which is not evaluated. */
  typeof: (a: Argument) => Column;
  /** `ucase(text)`: Converts text to capital letters. */
  ucase: (a: Argument) => Column;
  /** `unbase64(text)`: Reads base 64, passing over any character that is not a part of it. */
  unbase64: (a: Argument) => Column;
  /** `unhex(text)`: The bytes that hexadecimal digits stand for; NULL if there is any other character. */
  unhex: (a: Argument) => Column;
  /** `uniform(min, max[, seed])`: A random number between two constants. It is an integer, below `max`, where both are. */
  uniform: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `unix_date(date)`: Counts the days since 1970-01-01. */
  unix_date: (a: Argument) => Column;
  /** `unix_micros(timestamp)`: Counts the microseconds since 1970-01-01 00:00:00 UTC, rounding down. */
  unix_micros: (a: Argument) => Column;
  /** `unix_millis(timestamp)`: Counts the milliseconds since 1970-01-01 00:00:00 UTC, rounding down. */
  unix_millis: (a: Argument) => Column;
  /** `unix_seconds(timestamp)`: Counts the seconds since 1970-01-01 00:00:00 UTC, rounding down. */
  unix_seconds: (a: Argument) => Column;
  /** `unix_timestamp([value[, pattern]])`: Is `to_unix_timestamp`, of the current time if there is no argument. */
  unix_timestamp: (a?: Argument, b?: Argument) => Column;
  /** `upper(text)`: Converts text to capital letters. */
  upper: (a: Argument) => Column;
  /** `url_decode(text)`: Undoes `url_encode`. */
  url_decode: (a: Argument) => Column;
  /** `url_encode(text)`: Encodes text as an HTML form does: a space as `+`, and most else but letters and digits as `%` escapes. */
  url_encode: (a: Argument) => Column;
  /** `user()`: Gives the name of the user of this session. */
  user: () => Column;
  /** `uuid([seed])`: Gives a random version 4 UUID as text. With a seed, the rows get the same ones on every run. */
  uuid: (a?: Argument) => Column;
  /** `validate_utf8(text | bytes)`: Reads the bytes as UTF-8, and fails if they are not valid. */
  validate_utf8: (a: Argument) => Column;
  /** `var_pop(value)`: The variance of a whole population. */
  var_pop: (a: Argument) => Column;
  /** `var_samp(value)`: The variance of a sample. */
  var_samp: (a: Argument) => Column;
  /** `variance(value)`: The variance of a sample. */
  variance: (a: Argument) => Column;
  /** `variant_array_append(variant, path, value)`: Adds the value to the end of the array at the path, if anything is there. */
  variant_array_append: (a: Argument, b: Argument, c: Argument) => Column;
  /** `variant_delete(variant, path, …)`: Removes what each path leads to, one after another. A NULL path, or one that leads nowhere, is passed over. */
  variant_delete: (a: Argument, ...rest: Argument[]) => Column;
  /** `variant_explode(input)`: In FROM, a row (pos, key, value) for each member or item of a VARIANT. */
  variant_explode: (a: Argument) => Column;
  /** `variant_explode_outer(input)`: Like variant_explode, but gives one row of NULLs where that gives none. */
  variant_explode_outer: (a: Argument) => Column;
  /** `variant_get(variant, path[, type])`: The part of a VARIANT at a path of steps .key, ['key'] and [index] after $, cast to the type. */
  variant_get: (a: Argument, b: Argument, c?: Argument) => Column;
  /** `variant_insert(variant, path, value)`: Adds the value under a new key, or before the item at an index. */
  variant_insert: (a: Argument, b: Argument, c: Argument) => Column;
  /** `variant_set(variant, path, value[, create])`: Puts the value at the path, making what is missing on the way unless create is false. */
  variant_set: (a: Argument, b: Argument, c: Argument, d?: Argument) => Column;
  /** `variant_strip_nulls(variant[, in_arrays])`: Removes the members that are null at any depth, and such items of arrays unless in_arrays is false. */
  variant_strip_nulls: (a: Argument, b?: Argument) => Column;
  /** `vector_avg(vector)`: The mean of arrays of FLOAT, element by element. An array with a NULL is left out. */
  vector_avg: (a: Argument) => Column;
  /** `vector_cosine_similarity(vector, vector)`: The cosine of the angle between two vectors; NULL if either has length zero. */
  vector_cosine_similarity: (a: Argument, b: Argument) => Column;
  /** `vector_inner_product(vector, vector)`: The sum of the products of two vectors’ elements. */
  vector_inner_product: (a: Argument, b: Argument) => Column;
  /** `vector_l2_distance(vector, vector)`: The straight-line distance between two vectors. */
  vector_l2_distance: (a: Argument, b: Argument) => Column;
  /** `vector_norm(vector[, degree])`: The length of a vector, by the norm of degree 1, 2 or infinity. */
  vector_norm: (a: Argument, b?: Argument) => Column;
  /** `vector_normalize(vector[, degree])`: A vector scaled to length 1, by the norm of degree 1, 2 or infinity; NULL if its length is zero. */
  vector_normalize: (a: Argument, b?: Argument) => Column;
  /** `vector_sum(vector)`: The sum of arrays of FLOAT, element by element. An array with a NULL is left out. */
  vector_sum: (a: Argument) => Column;
  /** `version()`: Gives the release of PostgreSQL that the server answers as, followed by that of Flintwire. */
  version: () => Column;
  /** `weekday(date)`: Gives the day of the week, from 0 for Monday to 6 for Sunday. */
  weekday: (a: Argument) => Column;
  /** `weekofyear(date)`: Gives the ISO week: weeks begin on Monday, and week 1 holds 4 January. */
  weekofyear: (a: Argument) => Column;
  /** `when(condition, result, ...[, otherwise])`: CASE: the result after the first condition that holds, else the last argument or NULL. */
  when: (...rest: Argument[]) => Column;
  /** `width_bucket(value, start, end, buckets)`: Which of so many equal buckets from `start` to `end` holds a value: 0 before them, and one more after them. */
  width_bucket: (a: Argument, b: Argument, c: Argument, d: Argument) => Column;
  /** `window(timestamp, length[, slide[, offset]])`: Groups rows into windows of time, which may overlap. It adds a column window, a struct of start and end. */
  window: (...rest: Argument[]) => Column;
  /** `window_time(window)`: The last microsecond of a time window. */
  window_time: (a: Argument) => Column;
  /** `xpath(xml, path)`: The value of each text or attribute that an XPath selects, and NULL for each element. */
  xpath: (a: Argument, b: Argument) => Column;
  /** `xpath_boolean(xml, path)`: Whether an XPath is true, or selects any node. */
  xpath_boolean: (a: Argument, b: Argument) => Column;
  /** `xpath_double(xml, path)`: The value of an XPath as DOUBLE; NaN where it is not a number. */
  xpath_double: (a: Argument, b: Argument) => Column;
  /** `xpath_float(xml, path)`: The value of an XPath as FLOAT; NaN where it is not a number. */
  xpath_float: (a: Argument, b: Argument) => Column;
  /** `xpath_int(xml, path)`: The value of an XPath as INT; 0 where it is not a number. */
  xpath_int: (a: Argument, b: Argument) => Column;
  /** `xpath_long(xml, path)`: The value of an XPath as BIGINT; 0 where it is not a number. */
  xpath_long: (a: Argument, b: Argument) => Column;
  /** `xpath_number(xml, path)`: The value of an XPath as DOUBLE; NaN where it is not a number. */
  xpath_number: (a: Argument, b: Argument) => Column;
  /** `xpath_short(xml, path)`: The value of an XPath as SMALLINT; 0 where it is not a number. */
  xpath_short: (a: Argument, b: Argument) => Column;
  /** `xpath_string(xml, path)`: The text of the first node that an XPath selects. */
  xpath_string: (a: Argument, b: Argument) => Column;
  /** `xxhash64(value, ...)`: Gives the 64-bit xxHash of the values, with the seed 42. NULLs are skipped. */
  xxhash64: (...rest: Argument[]) => Column;
  /** `year(date)`: Gives the year. The year before 1 is 0. */
  year: (a: Argument) => Column;
  /** `zeroifnull(value)`: A value, or zero where it is NULL. */
  zeroifnull: (a: Argument) => Column;
  /** `zip_with(array, array, (left, right) -> value)`: An array of what the lambda gives for the two elements at each position. The shorter array gives NULL. */
  zip_with: (a: Argument, b: Argument, c: Argument) => Column;
}
