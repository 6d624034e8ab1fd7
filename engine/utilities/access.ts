import { hashPassword, readFcb, type Fcb } from '../database/fcb.ts';
import type { Db } from '../database/installation.ts';
import { openLayout } from '../database/layout.ts';
import { refuse } from '../messages/refusal.ts';
import { DEFAULT_SVC } from '../nucleus/adarun.ts';
import { activeDatabase, activeNuclei } from '../nucleus/nucleus.ts';
import { withSession } from '../nucleus/session.ts';
import { databaseOfStep, requireRlogDd } from '../nucleus/start.ts';
import { usersOfFile } from '../nucleus/users.ts';
import type { Step } from './step.ts';

/** The database whose nucleus the step reaches through ADARUN's DBID and SVC. */
export function reachNucleus({ store, adarun: { DBID = 1, SVC = DEFAULT_SVC } }: Step): Db {
  const db =
    activeDatabase(store, DBID) ??
    refuse('nucleusInactive', `Response 148: the nucleus of database ${DBID} is not active`);
  const svcs = activeNuclei(db).map(({ parameters }) => parameters.SVC ?? DEFAULT_SVC);
  if (!svcs.includes(SVC))
    refuse('nucleusInactive', `Response 148: database ${DBID} is active under SVC ${svcs[0]}, not SVC ${SVC}`);
  return db;
}

/** The database whose ASSO and DATA the step opens itself. */
export function openDatabase({ store, adarun, dds }: Step): Db {
  const db = databaseOfStep(store, adarun, dds);
  openLayout(db, dds);
  return db;
}

/** Refuses unless the step can record an update: in the RLOG and, while a nucleus is active, in its PLOG. */
export function requireUpdatable(step: Step, db: Db): Db {
  requireRlogDd(db, step.dds);
  withSession(db, (session) => {
    const [member] = session.members;
    if (member?.nucleus.parameters.READONLY === 'YES')
      refuse('usersRefused', 'Response 22: the nucleus is read-only (READONLY=YES)');
    if (member) session.requireLogRoom(member);
  });
  return db;
}

/** A loaded file, with its password if it has one. */
export function openFile(step: Step, db: Db, file: number, password: string | undefined): Fcb {
  const fcb = readFcb(db, file);
  if (fcb.passwordHash === null || step.submission.restored) return fcb;
  if (password === undefined) refuse('badPassword', `Response 200: file ${file} is protected; give its PASSWORD`);
  if (hashPassword(password) !== fcb.passwordHash)
    refuse('badPassword', `Response 201: the password of file ${file} is wrong`);
  return fcb;
}

export function requireUserFile(fcb: Fcb): Fcb {
  if (fcb.system) refuse('systemFile', `File ${fcb.number} is a system file (${fcb.system})`);
  return fcb;
}

export function requireNoUsers(db: Db, file: number): void {
  const users = usersOfFile(db, file).length;
  if (users > 0) refuse('fileInUse', `Response 48: ${users} user(s) have open transactions on file ${file}`);
}
