ALTER TABLE subscriber ADD COLUMN routing_indicator TEXT NOT NULL DEFAULT '';

-- The last success and the last failure of authentication. A time is in Unix nanoseconds, and 0 stands for never.
ALTER TABLE subscriber ADD COLUMN success_time BIGINT NOT NULL DEFAULT 0;
ALTER TABLE subscriber ADD COLUMN success_network TEXT NOT NULL DEFAULT '';
ALTER TABLE subscriber ADD COLUMN failure_time BIGINT NOT NULL DEFAULT 0;
ALTER TABLE subscriber ADD COLUMN failure_network TEXT NOT NULL DEFAULT '';

-- The counter outlives its subscriber, so that one who is added again is issued no SQN twice.
CREATE TABLE deleted_subscriber (
    imsi       TEXT COLLATE "C" NOT NULL PRIMARY KEY,
    sqn        BIGINT NOT NULL,
    run_start  BIGINT NOT NULL,
    spent_seqs TEXT NOT NULL
);
