/** Errors of functions written in JavaScript. */
import { entry } from './sql-error.js';

export const userFunctionErrors = {
  functionThrew: entry(
    'FAILED_EXECUTE_UDF',
    '38000',
    (name: string, thrown: string) => `The function ${name} threw ${thrown}`,
  ),
  functionResultLength: entry(
    'RESULT_ROWS_MISMATCH',
    '38000',
    (name: string, rows: number, given: string) =>
      `The function ${name} must give an Arrow vector or an array with a value for each of its ${rows} row(s), but gave ${given}.`,
  ),
  functionResultUnreadable: entry(
    'FAILED_EXECUTE_UDF',
    '38000',
    (name: string) =>
      `The results of the function ${name} cannot be read, as it has changed JavaScript's built-in objects.`,
  ),
  javaScriptFunctionIncomplete: entry(
    'USER_DEFINED_FUNCTIONS.INCOMPLETE_JAVASCRIPT',
    '42P13',
    () => 'A JavaScript function needs RETURNS with a type, and AS with its body in one string.',
  ),
  functionDoesNotCompile: entry(
    'USER_DEFINED_FUNCTIONS.INVALID_JAVASCRIPT',
    '42P13',
    (name: string, reason: string) => `The function ${name} is not valid JavaScript: ${reason}`,
  ),
  functionOutOfTime: entry(
    'UDF_LIMIT_EXCEEDED.TIME',
    '54000',
    (name: string, milliseconds: number) =>
      `The function ${name} was stopped after ${milliseconds / 1000} seconds on one batch of rows.`,
  ),
  functionOutOfMemory: entry(
    'UDF_LIMIT_EXCEEDED.MEMORY',
    '53200',
    (name: string, bytes: number) => `The function ${name} needs more than its ${bytes / 2 ** 20} MB of memory.`,
  ),
  functionResultTooLarge: entry(
    'UDF_LIMIT_EXCEEDED.RESULT',
    '54000',
    (name: string, bytes: number) => `The function ${name} gave more than ${bytes / 2 ** 20} MB for one batch of rows.`,
  ),
  functionNeverRan: entry(
    'UDF_LIMIT_EXCEEDED.WAIT',
    '53000',
    () => 'A JavaScript function waited too long for its turn, as other statements kept the sandbox busy.',
  ),
  modulesNotEnabled: entry(
    'INSUFFICIENT_PERMISSIONS',
    '42501',
    () => 'No folder of function modules is set. Give the server --functions-dir, or the library functionsDir.',
  ),
  moduleOutsideFolder: entry(
    'INSUFFICIENT_PERMISSIONS',
    '42501',
    (file: string) => `The module ${file} is outside the folder of function modules.`,
  ),
  pathInModuleFolder: entry(
    'INSUFFICIENT_PERMISSIONS',
    '42501',
    (path: string) => `Writing ${path} would change the folder of function modules.`,
  ),
  moduleNotFound: entry(
    'CANNOT_LOAD_FUNCTION_CLASS',
    '58P01',
    (file: string) => `The folder of function modules has no file ${file}.`,
  ),
  moduleUnusable: entry(
    'CANNOT_LOAD_FUNCTION_CLASS',
    '42P13',
    (file: string, reason: string) => `The module ${file} cannot be used: ${reason}`,
  ),
};
