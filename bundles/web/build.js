// Bundles the plugin as a remote that Hawtio loads by Module Federation.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { EsbuildPlugin } from 'esbuild-loader';
import webpack from 'webpack';

const fromHawtio = { singleton: true, import: false, requiredVersion: false };

const configuration = {
  mode: 'production',
  entry: {},
  output: {
    path: resolve('target/classes/pages'),
    chunkFilename: '[contenthash].js',
    publicPath: 'auto',
    clean: true,
  },
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: 'es2022' } },
      // A style sheet is a text, and is dropped if unused. So PatternFly's are, which Hawtio has already.
      { test: /\.css$/, type: 'asset/source', sideEffects: false },
    ],
  },
  plugins: [
    new webpack.container.ModuleFederationPlugin({
      name: 'adamesh',
      filename: 'remoteEntry.js',
      library: { type: 'window', name: 'adamesh' },
      exposes: { './plugin': './src/main/webapp/plugin.tsx' },
      shared: { react: fromHawtio, 'react-dom': fromHawtio, '@hawtio/react': fromHawtio },
    }),
  ],
  optimization: { minimizer: [new EsbuildPlugin({ target: 'es2022', legalComments: 'eof' })] },
  performance: false,
};

/** The folders of the packages that have code in the output. Webpack adds a loader of its own. */
function bundledPackages({ chunks, chunkGraph }) {
  const folders = [...chunks]
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .flatMap((module) => module.modules ?? [module])
    .map((module) => module.resource?.match(/.*\/node_modules\/(@[^/]+\/)?[^/]+/)?.[0])
    .filter(Boolean);
  return new Set([resolve('node_modules/webpack'), ...folders]);
}

/** Leaves each package's name and licence for the distribution's bill of materials. */
function describe(packages) {
  rmSync('target/npm', { recursive: true, force: true });
  for (const folder of packages) {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const place = `target/npm/${name}-${version}`;
    mkdirSync(place, { recursive: true });
    writeFileSync(`${place}/npm.properties`, `name=${name}\nversion=${version}\nlicense=${license}\n`);
    for (const file of readdirSync(folder).filter((each) => /^(licen[sc]e|notice)/i.test(each))) {
      copyFileSync(`${folder}/${file}`, `${place}/${file}`);
    }
  }
}

webpack(configuration, (failure, stats) => {
  if (failure || stats.hasErrors() || stats.hasWarnings()) {
    console.error(failure ?? stats.toString('errors-warnings'));
    process.exitCode = 1;
  } else {
    describe(bundledPackages(stats.compilation));
  }
});
