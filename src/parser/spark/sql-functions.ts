/** CREATE FUNCTION. */
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { ColumnDefinition, CreateFunction, FunctionBody } from '../../plan/unresolved/statement.js';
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

function characteristics(tokens: Tokens): Pick<CreateFunction, 'comment' | 'deterministic' | 'dataAccess'> {
  const present = (): boolean => true;
  const clauses = clausesInAnyOrder(tokens, {
    COMMENT: string,
    'LANGUAGE SQL': present,
    LANGUAGE: refusing('A function in a language other than SQL'),
    DETERMINISTIC: present,
    'NOT DETERMINISTIC': present,
    'CONTAINS SQL': present,
    'READS SQL DATA': present,
    'CALLED ON NULL INPUT': present,
    'SQL SECURITY DEFINER': present,
    'DEFAULT COLLATION': binaryCollation,
    SPECIFIC: refusing('SPECIFIC'),
    'NO SQL': refusing('NO SQL'),
    'MODIFIES SQL DATA': refusing('MODIFIES SQL DATA'),
    'RETURNS NULL ON NULL INPUT': refusing('RETURNS NULL ON NULL INPUT'),
    'SQL SECURITY INVOKER': refusing('SQL SECURITY INVOKER'),
  });
  if (clauses.DETERMINISTIC && clauses['NOT DETERMINISTIC']) throw errors.repeatedClause('DETERMINISTIC');
  if (clauses['CONTAINS SQL'] && clauses['READS SQL DATA'])
    throw errors.conflictingClauses('CONTAINS SQL', 'READS SQL DATA');
  const reads = clauses['READS SQL DATA'] ? 'reads sql data' : undefined;
  return {
    comment: clauses.COMMENT,
    deterministic: clauses['NOT DETERMINISTIC'] ? false : clauses.DETERMINISTIC,
    dataAccess: clauses['CONTAINS SQL'] ? 'contains sql' : reads,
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
  if (tokens.at('AS'))
    throw tokens.unsupported('A function from a JVM class').withHint('Write it in SQL, with RETURN.');
  const parameters = tokens.argumentList(parameter);
  const declared = returns(tokens);
  const traits = characteristics(tokens);
  return { kind: 'create-function', name, temporary, mode, parameters, ...traits, body: body(tokens, declared) };
}
