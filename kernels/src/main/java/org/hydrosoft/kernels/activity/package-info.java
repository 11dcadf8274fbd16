/** What is taking time at this moment, for a front end that shows it. */
package org.hydrosoft.kernels.activity;
