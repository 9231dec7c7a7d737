/** CREATE FUNCTION. */
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type {
  ColumnDefinition,
  CreateFunction,
  FunctionBody,
  JavaScriptBody,
} from '../../plan/unresolved/statement.js';
import type { DataType, Field } from '../../types/data-type.js';
import { atColumnConstraint, columnNamed } from './create-table.js';
import { binaryCollation, dataType, typedColumn } from './data-types.js';
import { expression } from './expressions.js';
import { string } from './literals.js';
import { startsQuery } from './lookahead.js';
import { dottedName, identifier } from './names.js';
import { clausesInAnyOrder, refusing } from './properties.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';
import { creationMode } from './views.js';

type Returns =
  { readonly table: true; readonly columns?: readonly Field[] } | { readonly table: false; readonly type?: DataType };

const JAVASCRIPT_CLAUSES = ['AS', 'NO SQL', 'RETURNS NULL ON NULL INPUT', 'STRICT'] as const;
const CONFLICTS = [
  ['CONTAINS SQL', 'READS SQL DATA'],
  ['LANGUAGE SQL', 'LANGUAGE JAVASCRIPT'],
  ['LANGUAGE JAVASCRIPT', 'CONTAINS SQL'],
  ['LANGUAGE JAVASCRIPT', 'READS SQL DATA'],
  ['CALLED ON NULL INPUT', 'RETURNS NULL ON NULL INPUT'],
  ['CALLED ON NULL INPUT', 'STRICT'],
] as const;

function parameter(tokens: Tokens): ColumnDefinition {
  const definition = columnNamed(tokens, tokens.start, identifier(tokens));
  if (tokens.at('GENERATED')) {
    const reason = 'A parameter cannot be GENERATED.';
    throw errors.invalidSyntax('CREATE_FUNC_WITH_GENERATED_COLUMNS_AS_PARAMETERS', reason).at(tokens.spanOfNext());
  }
  if (atColumnConstraint(tokens)) {
    const reason = 'A parameter cannot have a constraint.';
    throw errors.invalidSyntax('CREATE_FUNC_WITH_COLUMN_CONSTRAINTS', reason).at(tokens.spanOfNext());
  }
  return definition;
}

function returns(tokens: Tokens): Returns {
  if (tokens.accept('RETURNS', 'TABLE')) {
    return { table: true, columns: tokens.at('(') ? tokens.bracketedList(typedColumn) : undefined };
  }
  return { table: false, type: tokens.at('RETURNS', 'NULL') ? undefined : tokens.after('RETURNS', dataType) };
}

interface Characteristics extends Pick<CreateFunction, 'comment' | 'deterministic' | 'dataAccess'> {
  /** Set by LANGUAGE JAVASCRIPT. */
  readonly javaScript?: { readonly text?: string; readonly strict: boolean };
}

function characteristics(tokens: Tokens): Characteristics {
  const present = (): boolean => true;
  const clauses = clausesInAnyOrder(tokens, {
    COMMENT: string,
    'LANGUAGE SQL': present,
    'LANGUAGE JAVASCRIPT': present,
    LANGUAGE: refusing('A function in a language other than SQL or JavaScript'),
    AS: string,
    DETERMINISTIC: present,
    'NOT DETERMINISTIC': present,
    'CONTAINS SQL': present,
    'READS SQL DATA': present,
    'CALLED ON NULL INPUT': present,
    'SQL SECURITY DEFINER': present,
    'DEFAULT COLLATION': binaryCollation,
    SPECIFIC: refusing('SPECIFIC'),
    'NO SQL': present,
    'MODIFIES SQL DATA': refusing('MODIFIES SQL DATA'),
    'RETURNS NULL ON NULL INPUT': present,
    STRICT: present,
    'SQL SECURITY INVOKER': refusing('SQL SECURITY INVOKER'),
  });
  if (clauses.DETERMINISTIC && clauses['NOT DETERMINISTIC']) throw errors.repeatedClause('DETERMINISTIC');
  const conflict = CONFLICTS.find(([first, second]) => clauses[first] && clauses[second]);
  if (conflict) throw errors.conflictingClauses(conflict[0], conflict[1]);
  const misplaced = clauses['LANGUAGE JAVASCRIPT'] ? undefined : JAVASCRIPT_CLAUSES.find((clause) => clause in clauses);
  if (misplaced) throw tokens.unsupported(`${misplaced} without LANGUAGE JAVASCRIPT`);
  const strict = clauses.STRICT ?? clauses['RETURNS NULL ON NULL INPUT'] ?? false;
  const reads = clauses['READS SQL DATA'] ? 'reads sql data' : undefined;
  return {
    comment: clauses.COMMENT,
    deterministic: clauses['NOT DETERMINISTIC'] ? false : clauses.DETERMINISTIC,
    dataAccess: clauses['CONTAINS SQL'] ? 'contains sql' : reads,
    javaScript: clauses['LANGUAGE JAVASCRIPT'] ? { text: clauses.AS, strict } : undefined,
  };
}

/** An expression, or a query that gives one value. */
export function scalarBody(tokens: Tokens): Expression {
  const { start } = tokens;
  if (!startsQuery(tokens)) return expression(tokens);
  return { kind: 'subquery', query: query(tokens), span: tokens.spanFrom(start) };
}

function body(tokens: Tokens, declared: Returns): FunctionBody {
  tokens.expect('RETURN');
  if (!declared.table) return { kind: 'scalar', value: tokens.sourced(scalarBody), returns: declared.type };
  if (!startsQuery(tokens)) throw errors.tableFunctionNeedsQuery().at(tokens.spanOfNext());
  return { kind: 'table', query: tokens.sourced(query), returns: declared.columns };
}

function javaScriptBody(tokens: Tokens, declared: Returns, text: string | undefined, strict: boolean): JavaScriptBody {
  if (declared.table) throw tokens.unsupported('A table function in JavaScript');
  if (!declared.type || text === undefined) throw errors.javaScriptFunctionIncomplete().at(tokens.spanOfNext());
  return { kind: 'javascript', text, returns: declared.type, strict };
}

/** Goes on from the word AS. */
function moduleBody(tokens: Tokens): JavaScriptBody {
  const exported = string(tokens);
  if (!tokens.accept('USING', 'FILE')) {
    throw tokens
      .unsupported('A function from a JVM class')
      .withHint('Write it in SQL or JavaScript, or name a module with USING FILE.');
  }
  const file = string(tokens);
  if (tokens.at(',')) throw tokens.unsupported('A function with more than one file');
  return { kind: 'module', exported, file };
}

/** Goes on from the word FUNCTION. */
export function createFunction(tokens: Tokens, replace: boolean, temporary: boolean): CreateFunction {
  const mode = creationMode(tokens, replace, () =>
    errors.invalidSyntax(
      'CREATE_ROUTINE_WITH_IF_NOT_EXISTS_AND_REPLACE',
      'Give OR REPLACE or IF NOT EXISTS, not both.',
    ),
  );
  if (temporary && mode === 'if-not-exists') {
    throw errors.invalidSyntax('CREATE_TEMP_FUNC_WITH_IF_NOT_EXISTS', 'A TEMPORARY function takes no IF NOT EXISTS.');
  }
  const name = dottedName(tokens);
  const head = { kind: 'create-function', name, temporary, mode } as const;
  if (tokens.accept('AS')) return { ...head, parameters: [], body: moduleBody(tokens) };
  const parameters = tokens.argumentList(parameter);
  const declared = returns(tokens);
  const { javaScript, ...traits } = characteristics(tokens);
  const written = javaScript
    ? javaScriptBody(tokens, declared, javaScript.text, javaScript.strict)
    : body(tokens, declared);
  return { ...head, parameters, ...traits, body: written };
}
