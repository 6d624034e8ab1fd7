/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  // The console serves loopback or sits behind a proxy, where compressing each response costs more than it saves.
  compress: false,
  // CI runs tsc on its own.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  experimental: { serverActions: { bodySizeLimit: '12mb' } },
};

export default config;
