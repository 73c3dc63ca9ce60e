import hooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

const textOnly = 'Text from clients must stay text.';

export default typescript.config(
  { ignores: ['target', '*.js'] },
  typescript.configs.strictTypeChecked,
  hooks.configs['recommended-latest'],
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: textOnly },
        {
          selector: 'MemberExpression[property.name=/^(inner|outer|insertAdjacent)HTML$/]',
          message: textOnly,
        },
      ],
    },
  },
);
