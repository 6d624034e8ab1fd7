// Rendered for each request, like every screen of the console.
export const dynamic = 'force-dynamic';

export default function Page() {
  return null;
}
