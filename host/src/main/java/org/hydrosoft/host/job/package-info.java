/** From a batch to the job that runs it, and from the job to its results. */
package org.hydrosoft.host.job;
