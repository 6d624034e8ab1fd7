'use server';
import { redirect } from 'next/navigation';
import { returnPath } from '@/lib/access/return-path.ts';
import { signIn, signOut } from '@/lib/access/visitor.ts';
import type { Problem } from '@/lib/outcome.ts';
import { attempt } from '@/lib/server/attempt.ts';
import { credentialsSchema } from '@/lib/server/schemas.ts';

export interface SignInState {
  user?: string;
  problem?: Problem;
}

export async function signInAction(_last: SignInState, form: FormData): Promise<SignInState> {
  const [user, password] = ['user', 'password'].map((name) => String(form.get(name) ?? ''));
  const { problem } = await attempt(() => signIn(credentialsSchema.parse({ user, password })));
  return problem ? { user, problem } : redirect(returnPath(form.get('next')));
}

export async function signOutAction(): Promise<void> {
  await signOut();
  redirect('/login');
}
