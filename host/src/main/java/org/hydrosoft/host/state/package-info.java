/** What a simulation remembers, how that is saved, and how it is fitted to a scene. */
package org.hydrosoft.host.state;
