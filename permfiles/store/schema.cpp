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

constexpr std::array steps{version_1, version_2};

}  // namespace

std::span<const std::string_view> migrations() { return steps; }

}  // namespace store
