import { hawtio } from '@hawtio/react';
import { pages } from './pages';
import { Frame } from './parts/Frame';
import styles from './styles.css';

/** Hawtio calls this once. Each page is an entry of its side bar, ahead of Hawtio's own. */
export function plugin(): void {
  document.head.appendChild(document.createElement('style')).textContent = styles;
  pages.forEach(({ path, title, Content }, index) => {
    hawtio.addPlugin({
      id: `adamesh-${path}`,
      title,
      path: `/${path}`,
      order: index - pages.length,
      component: () => (
        <Frame title={title}>
          <Content />
        </Frame>
      ),
      isActive: () => Promise.resolve(true),
    });
  });
}
