/** What a robot's file says: a tree of hinges, its drives, and its links' shapes. */
package org.hydrosoft.host.robot;
