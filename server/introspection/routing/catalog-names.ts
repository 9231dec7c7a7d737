/** The names that belong to PostgreSQL's catalog. Routing knows them by heart, so that it never waits for PostgreSQL. */

export const CATALOG_SCHEMAS: ReadonlySet<string> = new Set(['pg_catalog', 'information_schema', 'pg_toast']);

const RELATION_STEMS = `aggregate aios am amop amproc attrdef attribute auth_members authid available_extension_versions
available_extensions backend_memory_contexts cast class collation config constraint conversion cursors database
db_role_setting default_acl depend description dsm_registry_allocations enum event_trigger extension file_settings
foreign_data_wrapper foreign_server foreign_table group hba_file_rules ident_file_mappings index indexes inherits
init_privs language largeobject largeobject_metadata locks matviews namespace opclass operator opfamily parameter_acl
partitioned_table policies policy prepared_statements prepared_xacts proc publication publication_namespace
publication_rel publication_sequences publication_tables range replication_origin replication_origin_status
replication_slots rewrite roles rules seclabel seclabels sequence sequences settings shadow shdepend shdescription
shmem_allocations shmem_allocations_numa shseclabel stat_\\w+ statio_\\w+ statistic statistic_ext statistic_ext_data stats
stats_ext stats_ext_exprs subscription subscription_rel tables tablespace timezone_abbrevs timezone_names transform
trigger ts_config ts_config_map ts_dict ts_parser ts_template type user user_mapping user_mappings views wait_events`;

/** The tables and views of pg_catalog, which are found before any of a user's. */
export const CATALOG_RELATION = new RegExp(`^pg_(${RELATION_STEMS.split(/\s/).join('|')})$`);

const OBJECT_TYPES =
  'reg(?:class|collation|config|database|dictionary|namespace|oper(?:ator)?|proc(?:edure)?|role|type)';

const SECURABLES = `any_column column database foreign_data_wrapper function language largeobject parameter schema sequence
server table tablespace type`;

const FUNCTIONS =
  `pg_\\w+ to_${OBJECT_TYPES}(?:mod)? has_(?:${SECURABLES})_privilege (?:obj|col|shobj)_description format_type
current_schemas oidvectortypes acl(?:default|explode) row_security_active getdatabaseencoding txid_current\\w*
inet_(?:client|server)_(?:addr|port) (?:query|table|cursor|schema|database)_to_xml\\w*`.replaceAll(/\s/g, '|');

/** The types whose values name objects. */
export const CATALOG_TYPE = new RegExp(`^${OBJECT_TYPES}$`);

export const CATALOG_FUNCTION = new RegExp(`^(?:${FUNCTIONS})$`);

/** Text without any such word is no catalog query. It is all that an ordinary statement pays for routing. */
export const CATALOG_WORD = new RegExp(`\\b(?:information_schema|${OBJECT_TYPES}|${FUNCTIONS})\\b`, 'i');
