/** The planning tables of docs/results.md. Run them with bench/tables. */
package org.hydrosoft.bench.tables;
