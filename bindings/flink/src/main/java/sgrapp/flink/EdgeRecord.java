package sgrapp.flink;

import sgrapp.Sgrapp;

/** One arrival, on its way to its shard. */
final class EdgeRecord {
    final long left;
    final long right;
    final long time;
    final boolean delete;

    EdgeRecord(long left, long right, long time, boolean delete) {
        this.left = left;
        this.right = right;
        this.time = time;
        this.delete = delete;
    }

    int shard(int shards) {
        return Sgrapp.edgeShard(left, right, shards);
    }
}
