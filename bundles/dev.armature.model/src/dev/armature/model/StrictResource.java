package dev.armature.model;

import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.common.util.WrappedException;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLLoad;
import org.eclipse.emf.ecore.xmi.impl.SAXXMIHandler;
import org.eclipse.emf.ecore.xmi.impl.XMILoadImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.xml.sax.helpers.DefaultHandler;

/**
 * XMI whose loading ends at the first error. EMF would read on and keep an exception for each,
 * which a file of unknown elements turns into gigabytes.
 */
final class StrictResource extends XMIResourceImpl {
  StrictResource(URI uri) {
    super(uri);
  }

  @Override
  protected XMLLoad createXMLLoad() {
    return new XMILoadImpl(createXMLHelper()) {
      @Override
      protected DefaultHandler makeDefaultHandler() {
        return new SAXXMIHandler(resource, helper, options) {
          @Override
          public void error(XMIException e) {
            throw new WrappedException(e);
          }
        };
      }
    };
  }
}
