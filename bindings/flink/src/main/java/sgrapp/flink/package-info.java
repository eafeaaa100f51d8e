/**
 * Butterfly counting on Apache Flink: {@link sgrapp.flink.Butterflies} for a DataStream, and {@link
 * sgrapp.flink.ApproxButterflies} for SQL and the Table API.
 */
package sgrapp.flink;
