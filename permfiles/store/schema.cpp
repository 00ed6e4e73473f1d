// The SQL of each version of the schema.
#include "permfiles/store/schema.hpp"

#include <array>

namespace store {
namespace {

constexpr std::string_view version_1 = R"(
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

CREATE TABLE users (
    name TEXT PRIMARY KEY,
    password_hash TEXT NOT NULL,  -- empty for a library, which cannot log in
    full_name TEXT NOT NULL DEFAULT '',
    limits TEXT NOT NULL,         -- KEY=VALUE words, for those that differ from the site's
    created INTEGER NOT NULL,
    changed INTEGER NOT NULL,
    connect_seconds REAL NOT NULL DEFAULT 0,
    processor_seconds REAL NOT NULL DEFAULT 0,
    srus REAL NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE files (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    owner TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    name TEXT,                    -- NULL once purged, while it is still attached
    direct INTEGER NOT NULL,
    category INTEGER NOT NULL,
    mode INTEGER NOT NULL,
    password TEXT NOT NULL,
    created INTEGER NOT NULL,
    changed INTEGER NOT NULL,
    accessed INTEGER NOT NULL,
    accesses INTEGER NOT NULL DEFAULT 0,
    words INTEGER NOT NULL DEFAULT 0,
    layout TEXT NOT NULL DEFAULT '',
    UNIQUE (owner, name)
) STRICT;

CREATE TABLE records (
    file INTEGER NOT NULL REFERENCES files ON DELETE CASCADE,
    number INTEGER NOT NULL,
    words INTEGER NOT NULL,
    address INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (file, number)
) STRICT;

CREATE TABLE permits (
    file INTEGER NOT NULL REFERENCES files ON DELETE CASCADE,
    user TEXT NOT NULL,
    mode INTEGER,                 -- NULL where the row only counts a user's accesses
    accesses INTEGER NOT NULL DEFAULT 0,
    accessed INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (file, user)
) STRICT;

CREATE TABLE checkpoints (
    job INTEGER PRIMARY KEY,
    user TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    terminal INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    state BLOB NOT NULL
) STRICT;

CREATE TABLE batch_jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    user TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    submitter TEXT NOT NULL,
    keep_output INTEGER NOT NULL,
    state INTEGER NOT NULL DEFAULT 0,
    deck TEXT NOT NULL
) STRICT;
)";

constexpr std::string_view version_2 = R"(
ALTER TABLE users ADD COLUMN email TEXT NOT NULL DEFAULT '';
ALTER TABLE users ADD COLUMN student_id TEXT NOT NULL DEFAULT '';
ALTER TABLE users ADD COLUMN teacher INTEGER NOT NULL DEFAULT 0;
ALTER TABLE users ADD COLUMN logged_in INTEGER NOT NULL DEFAULT 0;
UPDATE users SET logged_in = srus > 0 OR name IN (SELECT user FROM checkpoints);

CREATE TABLE classes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE COLLATE NOCASE,
    teacher TEXT REFERENCES users ON DELETE SET NULL  -- the students' work outlasts their teacher
) STRICT;

CREATE TABLE students (
    class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    user TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    joined INTEGER NOT NULL,
    withdrawn INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (user, class)
) STRICT;

CREATE TABLE labs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    name TEXT NOT NULL,
    title TEXT NOT NULL,
    source TEXT NOT NULL,
    created INTEGER NOT NULL,
    due INTEGER NOT NULL,         -- 0 for none
    UNIQUE (class, name)
) STRICT;

CREATE TABLE lab_copies (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    lab INTEGER NOT NULL REFERENCES labs ON DELETE CASCADE,
    kind INTEGER NOT NULL,        -- 0 what students start from, 1 a draft, 2 a hand-in, 3 a start no longer offered
    user TEXT REFERENCES users ON DELETE CASCADE,
    dialect TEXT NOT NULL,
    made INTEGER NOT NULL,
    saved_checksum INTEGER NOT NULL,  -- of the student's own file of the lab's name, as it was then
    passed TEXT,                  -- once a hand-in has been marked, 1 or 0 for each check
    checksum INTEGER NOT NULL,
    workspace BLOB NOT NULL
) STRICT;
CREATE INDEX copies_of_lab ON lab_copies (lab, user);
CREATE INDEX copies_of_user ON lab_copies (user);
)";

constexpr std::string_view version_3 = R"(
-- What is in a file, apart from the file, so that it can be written little by little and then put in place.
CREATE TABLE contents (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    holders INTEGER NOT NULL DEFAULT 0,  -- the files, copies and batch jobs that have it; with none, it may go
    words INTEGER NOT NULL DEFAULT 0,
    layout TEXT NOT NULL DEFAULT ''
) STRICT;
CREATE INDEX loose_contents ON contents (id) WHERE holders = 0;
INSERT INTO contents SELECT id, 1, words, layout FROM files;

ALTER TABLE records RENAME TO old_records;
CREATE TABLE records (
    contents INTEGER NOT NULL REFERENCES contents ON DELETE CASCADE,
    number INTEGER NOT NULL,
    words INTEGER NOT NULL,
    address INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (contents, number)
) STRICT;
INSERT INTO records SELECT * FROM old_records WHERE file IN (SELECT id FROM files) ORDER BY file, number;
DROP TABLE old_records;

ALTER TABLE files ADD COLUMN contents INTEGER REFERENCES contents;
UPDATE files SET contents = id;
ALTER TABLE files DROP COLUMN words;
ALTER TABLE files DROP COLUMN layout;
CREATE INDEX file_of_contents ON files (contents);
CREATE INDEX purged_files ON files (id) WHERE name IS NULL;

ALTER TABLE batch_jobs ADD COLUMN contents INTEGER REFERENCES contents;  -- NULL where `deck` has the cards

CREATE TABLE copies (
    owner TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    number INTEGER NOT NULL,
    name TEXT NOT NULL,           -- empty for a workspace that had none
    cause INTEGER NOT NULL,
    kept INTEGER NOT NULL,
    expires INTEGER NOT NULL,
    direct INTEGER NOT NULL,
    password TEXT NOT NULL,
    mentioned INTEGER NOT NULL DEFAULT 0,  -- whether a log-in has told of it
    contents INTEGER NOT NULL REFERENCES contents,
    PRIMARY KEY (owner, number)
) STRICT;
CREATE INDEX copy_of_contents ON copies (contents);
CREATE INDEX copies_by_expiry ON copies (expires);
CREATE INDEX copies_of_name ON copies (owner, name, number);

CREATE TRIGGER file_made AFTER INSERT ON files
    BEGIN UPDATE contents SET holders = holders + 1 WHERE id = new.contents; END;
CREATE TRIGGER file_replaced AFTER UPDATE OF contents ON files BEGIN
    UPDATE contents SET holders = holders + 1 WHERE id = new.contents;
    UPDATE contents SET holders = holders - 1 WHERE id = old.contents;
END;
CREATE TRIGGER file_deleted AFTER DELETE ON files
    BEGIN UPDATE contents SET holders = holders - 1 WHERE id = old.contents; END;
CREATE TRIGGER copy_made AFTER INSERT ON copies
    BEGIN UPDATE contents SET holders = holders + 1 WHERE id = new.contents; END;
CREATE TRIGGER copy_deleted AFTER DELETE ON copies
    BEGIN UPDATE contents SET holders = holders - 1 WHERE id = old.contents; END;
CREATE TRIGGER batch_job_made AFTER INSERT ON batch_jobs
    BEGIN UPDATE contents SET holders = holders + 1 WHERE id = new.contents; END;
CREATE TRIGGER batch_job_deleted AFTER DELETE ON batch_jobs
    BEGIN UPDATE contents SET holders = holders - 1 WHERE id = old.contents; END;

-- Runs of the records of a job's local files, which its checkpoint names by their digests.
CREATE TABLE checkpoint_parts (
    job INTEGER NOT NULL,
    digest INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (job, digest)
) STRICT;

ALTER TABLE users ADD COLUMN copies_made INTEGER NOT NULL DEFAULT 0;

-- A user who was removed, and can still be restored. Its rows go by a name that is no user number.
CREATE TABLE removed_users (
    alias TEXT PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    name TEXT NOT NULL,
    removed INTEGER NOT NULL,
    expires INTEGER NOT NULL
) STRICT;
)";

constexpr std::array steps{version_1, version_2, version_3};

}  // namespace

std::span<const std::string_view> migrations() { return steps; }

std::string is_removed(std::string_view column) {
    return "(" + std::string(column) + " IN (SELECT alias FROM removed_users))";
}

}  // namespace store
