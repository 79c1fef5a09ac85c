-- One recording. Users may read everything outside the schema "internal"; see docs/sql.md.
--
-- An id means something only within its process, so every join includes "process". Times are
-- nanoseconds since the first process started. An absent text is empty, and an absent id NULL.

-- What the agents' notes say ----------------------------------------------------------------------

CREATE TABLE processes COMMENT 'The recorded JVMs' (
  process        INT PRIMARY KEY COMMENT 'Its number in the recording, from 1',
  pid            BIGINT,
  command        VARCHAR COMMENT 'The main class or jar',
  working_folder VARCHAR,
  java_version   VARCHAR,
  attached       BOOLEAN COMMENT 'Whether the agent came while it was running',
  options        VARCHAR COMMENT 'The options of the agent',
  sample         INT     COMMENT 'One lifetime in this many was tracked',
  profiles       VARCHAR ARRAY COMMENT 'The profiles that found their library',
  started        BIGINT,
  latest         BIGINT  COMMENT 'The time of its end, or of the last news from it',
  state          VARCHAR COMMENT 'running, exited, detached or vanished',
  crash_log      VARCHAR COMMENT 'Where the JVM wrote, or would write, its report of a crash',
  crash_time     BIGINT  COMMENT 'NULL unless it crashed',
  crash_cause    VARCHAR
);

CREATE TABLE threads COMMENT 'Threads, once under each name that they had' (
  process INT,
  thread  INT,
  java_id BIGINT COMMENT 'Stays the same when a thread is renamed',
  name    VARCHAR,
  PRIMARY KEY (process, thread)
);

CREATE TABLE classes COMMENT 'The classes whose objects were tracked' (
  process       INT,
  class         INT,
  class_name    VARCHAR,
  profile       VARCHAR,
  ending        VARCHAR COMMENT 'How an object is given up: release, close or return',
  retain_method VARCHAR,
  harmless      BOOLEAN COMMENT 'Whether it holds only heap memory, so that a leak loses nothing',
  native_memory BOOLEAN COMMENT 'Whether its death frees native memory',
  PRIMARY KEY (process, class)
);

CREATE TABLE frames COMMENT 'The places in the code that are on some stack' (
  process    INT,
  frame      INT,
  class_name VARCHAR,
  method     VARCHAR,
  file       VARCHAR,
  line       INT     COMMENT '0 where it is unknown, and -2 in a native method',
  origin     VARCHAR COMMENT 'jdk, library or application',
  PRIMARY KEY (process, frame)
);

CREATE TABLE stacks COMMENT 'The distinct stacks; stack_frames spells them out' (
  process INT,
  stack   INT,
  frames  INT ARRAY COMMENT 'Innermost first',
  PRIMARY KEY (process, stack)
);

-- H2 keeps the order of outer joins, and only this order is quick.
CREATE VIEW stack_frames COMMENT 'A row for each frame of each stack; depth 1 is the innermost' AS
  SELECT s.process, s.stack, d.depth, f.frame, f.class_name, f.method, f.file, f.line, f.origin
  FROM stacks s
  LEFT JOIN SYSTEM_RANGE(1, 4096) d (depth) ON d.depth <= CARDINALITY(s.frames)
  LEFT JOIN frames f ON f.process = s.process AND f.frame = s.frames[d.depth]
  WHERE d.depth IS NOT NULL;

CREATE TABLE code_sources COMMENT 'Where the classes on stacks came from' (
  process    INT,
  class_name VARCHAR,
  file       VARCHAR COMMENT 'The jar or folder',
  version    VARCHAR,
  PRIMARY KEY (process, class_name)
);

CREATE TABLE hits COMMENT 'Forbidden calls, once for each site of call and site of death' (
  process      INT,
  hit          INT,
  kind         VARCHAR COMMENT 'use-after-release, over-release or retain-after-release',
  lifetime     BIGINT  COMMENT 'The zombie; for a call on a child, the dead parent',
  child        BIGINT  COMMENT 'The called lifetime, where the death of its parent made it unusable',
  time         BIGINT  COMMENT 'When it first happened',
  thread       INT,
  stack        INT,
  caller       VARCHAR COMMENT 'The first frame outside the JDK and the profiled libraries',
  class_name   VARCHAR,
  view_class   VARCHAR COMMENT 'The class of the called view or child',
  method       VARCHAR,
  message      VARCHAR COMMENT 'The line that the program printed',
  owner        VARCHAR COMMENT 'The class, such as a handler, that a library was running for',
  test         VARCHAR,
  detail       VARCHAR,
  action       VARCHAR COMMENT 'What the agent did about it',
  field_names  VARCHAR ARRAY COMMENT 'The primitive fields of the zombie',
  field_values VARCHAR ARRAY,
  occurrences  BIGINT  COMMENT 'How often it happened, the first time included',
  last_time    BIGINT  COMMENT 'When it last happened',
  resumed      BIGINT  COMMENT 'When its suspended thread went on',
  position     BIGINT INVISIBLE, -- of its note in the trace, from where a history is read backwards
  PRIMARY KEY (process, hit)
);
CREATE INDEX hits_by_lifetime ON hits (lifetime, process);
CREATE INDEX hits_by_child ON hits (child, process);

CREATE TABLE captures COMMENT 'The first bytes that zombies held at their death, with --capture' (
  process  INT,
  lifetime BIGINT,
  bytes    BIGINT  COMMENT 'How many it held in all',
  hex      VARCHAR COMMENT 'Two digits for each byte that was kept',
  text     VARCHAR COMMENT 'The same bytes, with a dot for each that is not printable ASCII',
  PRIMARY KEY (process, lifetime)
);

CREATE TABLE losses COMMENT 'Events that are missing from the recording' (
  process   INT,
  events    BIGINT,
  from_time BIGINT,
  to_time   BIGINT,
  lifetime  BIGINT COMMENT 'The one history that they belong to; NULL for any in that period',
  reason    VARCHAR
);
CREATE INDEX losses_by_lifetime ON losses (lifetime, process);

CREATE TABLE pauses COMMENT 'The times for which a hunt held a thread before a call' (
  process   INT,
  trial     INT     COMMENT 'Pauses at one place of the plan share it',
  lifetime  BIGINT,
  thread    INT,
  stack     INT,
  method    VARCHAR COMMENT 'What the thread was about to call',
  from_time BIGINT,
  to_time   BIGINT,
  outcome   VARCHAR COMMENT 'died, survived, stalled or cut-short'
);

CREATE TABLE warnings COMMENT 'What the agents warned of' (
  process INT,
  kind    VARCHAR COMMENT 'general, unguarded, or matched-nothing, which counts only if all processes sent it',
  text    VARCHAR,
  PRIMARY KEY (process, kind, text)
);

-- What the events add up to -----------------------------------------------------------------------

CREATE TABLE time_buckets COMMENT 'Totals for each run of some thousand events of one process' (
  bucket         BIGINT PRIMARY KEY COMMENT 'Rises by 1 with each bucket of a process',
  process        INT,
  first_time     BIGINT,
  last_time      BIGINT,
  events         BIGINT,
  live_objects   BIGINT COMMENT 'At its end',
  live_bytes     BIGINT,
  peak_objects   BIGINT,
  peak_bytes     BIGINT,
  events_before  BIGINT INVISIBLE,
  objects_before BIGINT INVISIBLE,
  bytes_before   BIGINT INVISIBLE,
  highest_before BIGINT INVISIBLE,   -- ids above this one, up to "highest", were born in it
  highest        BIGINT INVISIBLE,
  births         VARBINARY INVISIBLE -- how many of each class, and their bytes
);
CREATE INDEX buckets_by_time ON time_buckets (process, last_time, bucket);
CREATE INDEX buckets_by_birth ON time_buckets (process, highest, bucket);

-- A row for each event would be fifty times slower to load. So these three tables compute their rows
-- from the packed ones below, and each of their indexes stands for a way to read only a few of those.

CREATE TABLE events COMMENT 'Every step of every history' (
  process     INT,
  lifetime    BIGINT  COMMENT '0 where it was trimmed',
  step        BIGINT  COMMENT 'Its place in the history, from 1; 0 where the birth was lost',
  time        BIGINT,
  kind        VARCHAR COMMENT 'birth, retain, release, access or zombie; trimmed has only a process and a time',
  change      INT     COMMENT 'What it added to the count',
  ref_count   INT     COMMENT 'The count after it',
  class_name  VARCHAR,
  bytes       BIGINT  COMMENT 'The size of the object at that time',
  thread      INT,
  thread_name VARCHAR,
  stack       INT,
  caller      VARCHAR COMMENT 'The first frame outside the JDK and the profiled libraries',
  method      VARCHAR,
  view_class  VARCHAR COMMENT 'The class of the view that was called',
  owner       VARCHAR COMMENT 'The class, such as a handler, that a library was running for',
  hint        VARCHAR COMMENT 'What the program attached, or why a library ended the lifetime',
  access      VARCHAR COMMENT 'What an access did: call, or a hand-off such as handler, write or task',
  party       VARCHAR COMMENT 'The other class in a hand-off',
  hit         INT     COMMENT 'The hit of a zombie step'
) ENGINE "dev.revenant.storage.db.ComputedTable$Engine";
CREATE INDEX events_by_lifetime ON events (lifetime);
CREATE INDEX events_by_time ON events (time);

CREATE TABLE lifetimes COMMENT 'Every lifetime whose birth is in the trace' (
  process       INT,
  lifetime      BIGINT  COMMENT 'The number in the message of a hit',
  class_name    VARCHAR,
  state         VARCHAR COMMENT 'living, dead, or collected while alive',
  born          BIGINT,
  ended         BIGINT  COMMENT 'NULL while it lives',
  ref_count     INT,
  bytes         BIGINT,
  steps         BIGINT  COMMENT 'From its birth to its end',
  thread        INT     COMMENT 'This and the next four are those of its birth',
  thread_name   VARCHAR,
  stack         INT,
  caller        VARCHAR,
  test          VARCHAR,
  kept          BOOLEAN COMMENT 'Whether it need never be released',
  before_attach BOOLEAN COMMENT 'Whether it was alive before the agent came'
) ENGINE "dev.revenant.storage.db.ComputedTable$Engine";
CREATE INDEX lifetimes_by_lifetime ON lifetimes (lifetime);
CREATE INDEX lifetimes_by_birth ON lifetimes (born);

CREATE TABLE leaks COMMENT 'Objects that were never released, by class and birth stack' (
  certain    BOOLEAN COMMENT 'Whether they were collected while alive; otherwise they were alive at exit',
  harmless   BOOLEAN COMMENT 'Whether they hold only heap memory',
  class_name VARCHAR,
  objects    BIGINT,
  bytes      BIGINT,
  process    INT     COMMENT 'This and the next two are those of the oldest of them',
  lifetime   BIGINT,
  stack      INT,
  caller     VARCHAR COMMENT 'Where they were born',
  tests      VARCHAR ARRAY COMMENT 'Up to ten of the tests that made them'
) ENGINE "dev.revenant.storage.db.ComputedTable$Engine";

-- What only Revenant reads ------------------------------------------------------------------------

CREATE SCHEMA internal;

-- The names of methods, classes and tests that packed events refer to.
CREATE TABLE internal.symbols (process INT, symbol INT, text VARCHAR, PRIMARY KEY (process, symbol));

-- How often each hit had happened by each time, for a replay.
CREATE TABLE internal.repeats (
  process INT, hit INT, time BIGINT, occurrences BIGINT, PRIMARY KEY (process, hit, time)
);

-- Leaks that a trim let go, and the whole lifetime that they were like.
CREATE TABLE internal.trimmed_leaks (
  process INT, lifetime BIGINT, time BIGINT, objects BIGINT, bytes BIGINT
);

-- The events of a bucket, in the frames that they came in.
CREATE TABLE internal.bucket_events (bucket BIGINT PRIMARY KEY, packed VARBINARY);

-- What each of them added to the totals, for a timeline that is finer than the buckets.
CREATE TABLE internal.bucket_deltas (bucket BIGINT PRIMARY KEY, packed VARBINARY);

-- The lifetimes that were collected while alive in a bucket.
CREATE TABLE internal.bucket_leaks (bucket BIGINT PRIMARY KEY, packed VARBINARY);

-- The living before some of the buckets, from which a replay reaches any time quickly.
CREATE TABLE internal.checkpoints (
  bucket BIGINT, part INT, highest BIGINT, packed VARBINARY, PRIMARY KEY (bucket, part)
);

-- Copies of the events that fall outside their lifetime's first bucket, shelved by lifetime. The
-- index holds every column but the events, so that a search reads only the blocks that it needs.
CREATE TABLE internal.event_blocks (
  block BIGINT PRIMARY KEY, process INT, shelf INT, last_time BIGINT,
  lowest BIGINT, highest BIGINT, bits BIGINT, packed VARBINARY
);
CREATE INDEX internal.blocks_by_shelf
  ON internal.event_blocks (process, shelf, last_time, block, lowest, highest, bits);

-- Users' SQL runs as this user, who has no other right.
CREATE USER reader PASSWORD '';
GRANT SELECT ON SCHEMA public TO reader;
