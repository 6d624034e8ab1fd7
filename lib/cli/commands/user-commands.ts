import fs from 'node:fs';
import { Argument, Option, type Command } from 'commander';
import { refuse } from '../../../engine/messages/refusal.ts';
import { accountsFile } from '../../access/accounts-file.ts';
import type { Accounts } from '../../access/accounts.ts';
import { ROLES, type Role } from '../../access/roles.ts';
import { readPassword } from '../password.ts';
import { printJson } from '../support.ts';

interface FolderOption {
  data: string;
}

// The other commands start without waiting for better-auth to load.
const loadAccounts = () => import('../../access/accounts.ts');

async function withAccounts<Result>(data: string, use: (accounts: Accounts) => Promise<Result>): Promise<Result> {
  const accounts = await (await loadAccounts()).Accounts.open(data);
  try {
    return await use(accounts);
  } finally {
    accounts.close();
  }
}

async function changeAccount(data: string, change: (accounts: Accounts) => Promise<void>, done: string): Promise<void> {
  if (!fs.existsSync(accountsFile(data))) refuse('accountRefused', `${data} has no accounts`);
  await withAccounts(data, change);
  console.log(done);
}

async function addAccount(name: string, { data, role }: FolderOption & { role: Role }): Promise<void> {
  const { checkName, checkPassword } = await loadAccounts();
  checkName(name);
  const password = await readPassword();
  checkPassword(password);
  const isFirst = !fs.existsSync(accountsFile(data));
  await withAccounts(data, (accounts) => accounts.add({ name, role }, password));
  console.log(`Added ${name} as ${role}.`);
  if (isFirst) console.log(`From its next start, a server for ${data} asks for a login.`);
}

async function listAccounts({ data, json }: FolderOption & { json?: true }): Promise<void> {
  const users = fs.existsSync(accountsFile(data)) ? await withAccounts(data, (accounts) => accounts.list()) : [];
  if (json) printJson({ users });
  else console.log(users.map(({ name, role }) => `${role.padEnd(9)} ${name}`).join('\n') || `${data} has no accounts`);
}

export function addUserCommands(program: Command): void {
  const user = program.command('user').description("manage the accounts of a team's server");
  const command = (usage: string, description: string): Command =>
    user.command(usage).description(description).option('--data <dir>', 'the folder that is served', './data');

  command('add <name>', 'make an account; the password comes from a prompt or standard input')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('viewer'))
    .action(addAccount);
  command('list', 'list the accounts').option('--json', 'print JSON').action(listAccounts);
  command('password <name>', 'set a new password and end the sessions').action((name: string, { data }: FolderOption) =>
    changeAccount(data, async (accounts) => accounts.setPassword(name, await readPassword()), 'The password is set.'),
  );
  command('role <name>', 'change the role')
    .addArgument(new Argument('<role>').choices(ROLES))
    .action((name: string, role: Role, { data }: FolderOption) =>
      changeAccount(data, (accounts) => accounts.setRole(name, role), `${name} now has the ${role} role.`),
    );
  command('remove <name>', 'remove an account and end its sessions').action((name: string, { data }: FolderOption) =>
    changeAccount(data, (accounts) => accounts.remove(name), `Removed ${name}.`),
  );
}
