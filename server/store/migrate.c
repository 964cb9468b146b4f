#include "store/migrate.h"

#include <stdio.h>

enum { APPLICATION_ID = 0x50554e43 }; /* "PUNC" */

static int count_of(const embedded_file *migrations)
{
    int count = 0;
    while (migrations[count].name) {
        count++;
    }
    return count;
}

int migrations_pending(session *db, const embedded_file *migrations)
{
    const int known = count_of(migrations);
    const int version = (int)sql_integer(db, "PRAGMA user_version", NULL);
    const bool ours = sql_integer(db, "PRAGMA application_id", NULL) == APPLICATION_ID;
    if (version > known) {
        SQL_REFUSE(db, CODE_CONFLICT,
                   "the database is from a newer version of punctured (its schema is %d, and this "
                   "version knows %d); it was left untouched: upgrade, or use another --data",
                   version, known);
    } else if (version < 0 ||
               (!ours &&
                (version || sql_integer(db, "SELECT count(*) FROM sqlite_master", NULL)))) {
        SQL_REFUSE(db, CODE_CONFLICT,
                   "the database belongs to another program; it was left untouched: use another "
                   "--data");
    }
    return db->ok ? known - version : 0;
}

void migrations_apply(session *db, const embedded_file *migrations)
{
    const int known = count_of(migrations);
    for (int next = known - migrations_pending(db, migrations); next < known; next++) {
        char stamp[96];
        snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                 APPLICATION_ID, next + 1);
        sql_script(db, migrations[next].text);
        sql_script(db, stamp);
    }
}
