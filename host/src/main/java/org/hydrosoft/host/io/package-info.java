/** Reading and writing files: text, CSV and NumPy. Every reader has limits and names the cause of a refusal. */
package org.hydrosoft.host.io;
