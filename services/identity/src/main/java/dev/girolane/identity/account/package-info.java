/** The operator, its resellers and their merchants, and who may see and change whom. Every change is published on the accounts topic. */
package dev.girolane.identity.account;
