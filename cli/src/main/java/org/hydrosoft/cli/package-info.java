/** The {@code hydrosoft} command. Each subcommand is one class, listed in {@link org.hydrosoft.cli.Main}. */
package org.hydrosoft.cli;
