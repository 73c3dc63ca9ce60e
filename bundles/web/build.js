// Bundles the plugin as a remote that Hawtio loads by Module Federation.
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

webpack(configuration, (failure, stats) => {
  if (failure || stats.hasErrors() || stats.hasWarnings()) {
    console.error(failure ?? stats.toString('errors-warnings'));
    process.exitCode = 1;
  }
});
