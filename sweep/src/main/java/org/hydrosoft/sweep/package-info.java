/** The {@code sweep} command: many episodes on Apache Spark, into Parquet. Nothing here is for other programs to call. */
package org.hydrosoft.sweep;
