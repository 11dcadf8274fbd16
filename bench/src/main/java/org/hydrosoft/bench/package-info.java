/** JMH benchmarks. */
package org.hydrosoft.bench;
